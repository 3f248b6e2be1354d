package org.skep.vocabulary.signing;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;

/**
 * The overlay server's word that a peer, known by its key, is admitted to an overlay. Peers show it
 * to each other.
 *
 * @param expires kept to the second
 */
public record SessionKey(OverlayId overlay, PeerId peer, VerifyingKey peerKey, Instant expires) {
  private static final String TYPE = "skep-session+jwt";

  public SessionKey {
    expires = expires.truncatedTo(ChronoUnit.SECONDS);
  }

  public Jws sign(SigningKey serverKey) {
    String claims =
        Claims.write(
            Map.of(
                "overlay", overlay.value(),
                "sub", peer.value(),
                "key", peerKey.value(),
                "exp", expires.getEpochSecond()));
    return Jws.sign(TYPE, claims, serverKey);
  }

  /** Checks the signature. Whether the overlay and the time are right is the caller's to judge. */
  public static SessionKey verify(Jws signed, VerifyingKey serverKey) {
    Claims claims = Claims.parse(signed.verified(TYPE, serverKey, "the overlay server"));
    return new SessionKey(
        claims.text("overlay", OverlayId::new),
        claims.text("sub", PeerId::new),
        claims.text("key", VerifyingKey::new),
        claims.time("exp"));
  }
}
