package org.skep.engine.membership;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import org.junit.jupiter.api.Test;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.signing.Jws;
import org.skep.vocabulary.signing.SessionKey;
import org.skep.vocabulary.signing.SigningKey;

class CredentialsTest {
  private static final OverlayId OVERLAY = new OverlayId("overlay");
  private static final PeerId MEMBER = new PeerId("member");
  private static final Instant NOW = Instant.parse("2026-03-01T12:00:00Z");
  private static final SigningKey SERVER = SigningKey.generate();

  private final SigningKey memberKey = SigningKey.generate();
  private final Jws session =
      new SessionKey(OVERLAY, MEMBER, memberKey.verifyingKey(), NOW.plusSeconds(120)).sign(SERVER);
  private final String proof =
      holding(OVERLAY, memberKey, session, NOW).prove("challenge").orElseThrow();
  private final Credentials verifier = holding(OVERLAY, SigningKey.generate(), null, NOW);

  @Test
  void aProofNamesItsMemberForItsOwnChallengeAlone() {
    assertThat(verifier.verifyProof("challenge", proof)).contains(MEMBER);
    assertThat(verifier.verifyProof("another", proof)).isEmpty();
  }

  @Test
  void aNeighboursSessionKeyProvesNothingWithoutItsPrivateKey() {
    String stolen =
        holding(OVERLAY, SigningKey.generate(), session, NOW).prove("challenge").orElseThrow();

    assertThat(verifier.verifyProof("challenge", stolen)).isEmpty();
    assertThat(verifier.verifyProof("challenge", session.value())).isEmpty();
  }

  @Test
  void aSessionKeyMustBeTheServersAndForThisOverlayAndThisTime() {
    Jws selfSigned =
        new SessionKey(OVERLAY, MEMBER, memberKey.verifyingKey(), NOW.plusSeconds(120))
            .sign(memberKey);

    assertThat(verifier.verifySession(selfSigned.value())).isEmpty();
    assertThat(
            holding(new OverlayId("other"), memberKey, null, NOW).verifyProof("challenge", proof))
        .isEmpty();
    assertThat(
            holding(OVERLAY, memberKey, null, NOW.plusSeconds(3600))
                .verifyProof("challenge", proof))
        .isEmpty();
  }

  private static Credentials holding(
      OverlayId overlay, SigningKey key, Jws sessionKey, Instant now) {
    Credentials credentials = new Credentials(overlay, key, Clock.fixed(now, ZoneOffset.UTC));
    credentials.update(SERVER.verifyingKey(), sessionKey, Duration.ofHours(1));
    return credentials;
  }
}
