package org.skep.protocol.pamp;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.signing.VerifyingKey;

/**
 * The peer information element (9.1.3).
 *
 * @param type PEER, CS, RS or any other text
 * @param delegationId the peer for which a cache server acts
 * @param publicKey an extension: what the peer's receipts are verified with (8.2.6)
 */
public record PeerIdentity(
    @JsonProperty("peer_id") PeerId peerId,
    @Nullable String type,
    @JsonProperty("delegation_id") @Nullable PeerId delegationId,
    @JsonProperty("public_key") @Nullable VerifyingKey publicKey) {}
