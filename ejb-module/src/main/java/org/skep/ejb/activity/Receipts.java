package org.skep.ejb.activity;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.skep.persistence.activity.ActivityRepository;
import org.skep.persistence.activity.PeerActivity;
import org.skep.persistence.activity.TransferClaimRepository;
import org.skep.persistence.database.PeerKey;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.signing.Jws;
import org.skep.vocabulary.signing.Receipt;
import org.skep.vocabulary.signing.VerifyingKey;

/** X.609.1, 8.2.6: turns receipts that both peers have signed into verified traffic. */
@ApplicationScoped
public class Receipts {
  /**
   * A receipt's time may differ from the server's by this much. Used receipts are kept for longer,
   * so that a replay is noticed.
   */
  public static final Duration VALIDITY = Duration.ofHours(1);

  @Inject ActivityRepository activities;
  @Inject TransferClaimRepository claims;

  void credit(PeerActivity sender, List<Jws> signed, Instant now) {
    for (int i = 0; i < signed.size(); i++) {
      String field = "receipts[" + i + "]";
      Jws envelope = signed.get(i);
      Receipt receipt = Refusal.naming(field, () -> open(envelope, sender, now));
      if (!claims.spend(receipt)) {
        throw Refusal.conflict(field + ": has been handed in before");
      }
      sender.traffic().verify(receipt.bytes());
    }
  }

  private Receipt open(Jws envelope, PeerActivity sender, Instant now) {
    PeerKey key = sender.key();
    VerifyingKey senderKey =
        sender
            .registration()
            .publicKey()
            .orElseThrow(() -> new IllegalArgumentException("needs a registered public_key"));
    Receipt receipt =
        Receipt.verifyCountersigned(
            envelope,
            senderKey,
            receiver ->
                activities
                    .find(new PeerKey(key.overlay(), receiver))
                    .flatMap(record -> record.registration().publicKey()));
    if (!receipt.overlay().equals(key.overlay()) || !receipt.sender().equals(key.peer())) {
      throw new IllegalArgumentException("is made out for another overlay or sender");
    }
    if (receipt.receiver().equals(key.peer())) {
      throw new IllegalArgumentException("is from the sender to itself");
    }
    if (Duration.between(receipt.issued(), now).abs().compareTo(VALIDITY) > 0) {
      throw new IllegalArgumentException("was not issued within the hour, but " + receipt.issued());
    }
    return receipt;
  }
}
