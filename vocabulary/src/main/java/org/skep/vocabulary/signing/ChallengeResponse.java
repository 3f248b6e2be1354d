package org.skep.vocabulary.signing;

import java.util.Map;
import org.skep.vocabulary.OverlayId;

/**
 * A peer's proof that it holds the private half of its {@link SessionKey}. The session key alone
 * proves nothing, since every neighbour has been shown it.
 *
 * @param challenge the random text that the other peer chose for this connection
 */
public record ChallengeResponse(OverlayId overlay, String challenge) {
  private static final String TYPE = "skep-proof+jwt";

  public Jws sign(SigningKey peerKey) {
    return Jws.sign(
        TYPE, Claims.write(Map.of("overlay", overlay.value(), "challenge", challenge)), peerKey);
  }

  /** Checks the signature. Whether it answers the right challenge is the caller's to judge. */
  public static ChallengeResponse verify(Jws signed, VerifyingKey peerKey) {
    Claims claims = Claims.parse(signed.verified(TYPE, peerKey, "the peer"));
    return new ChallengeResponse(
        claims.text("overlay", OverlayId::new), claims.text("challenge", text -> text));
  }
}
