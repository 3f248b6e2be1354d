package org.skep.persistence.activity;

import java.util.Optional;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.signing.VerifyingKey;

/**
 * What a peer says when it registers by PAMP (9.1.3).
 *
 * @param type PEER, CS, RS or anything else: a label that grants nothing
 */
public record ActivityRegistration(
    String type, Optional<PeerId> delegator, Optional<VerifyingKey> publicKey) {
  public static final String PEER = "PEER";
}
