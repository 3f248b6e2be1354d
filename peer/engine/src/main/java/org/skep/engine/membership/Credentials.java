package org.skep.engine.membership;

import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.skep.engine.limit.Deadline;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.signing.ChallengeResponse;
import org.skep.vocabulary.signing.Jws;
import org.skep.vocabulary.signing.SessionKey;
import org.skep.vocabulary.signing.SigningKey;
import org.skep.vocabulary.signing.VerifyingKey;

/** A member's session key, and the means to check those of others. Safe for many threads. */
final class Credentials {
  private static final Duration CLOCK_TOLERANCE = Duration.ofMinutes(10);

  private final OverlayId overlay;
  private final SigningKey key;
  private final Clock clock;
  private final Deadline stale = new Deadline();
  private volatile @Nullable Jws sessionKey;
  private volatile @Nullable VerifyingKey serverKey;

  Credentials(OverlayId overlay, SigningKey key, Clock clock) {
    this.overlay = overlay;
    this.key = key;
    this.clock = clock;
  }

  /** Takes whichever keys a reply of the server holds. */
  void update(@Nullable VerifyingKey server, @Nullable Jws session, Duration lease) {
    if (server != null) {
      serverKey = server;
    }
    if (session != null) {
      sessionKey = session;
      stale.setIn(lease);
    }
  }

  SigningKey key() {
    return key;
  }

  /** This member's session key, while it is good. */
  Optional<Jws> sessionKey() {
    return stale.isDue() ? Optional.empty() : Optional.ofNullable(sessionKey);
  }

  /** What another peer's session key says, if the server signed it for this overlay. */
  Optional<SessionKey> verifySession(String shown) {
    try {
      return Optional.ofNullable(serverKey)
          .map(server -> SessionKey.verify(new Jws(shown), server))
          .filter(session -> session.overlay().equals(overlay))
          .filter(session -> session.expires().plus(CLOCK_TOLERANCE).isAfter(clock.instant()));
    } catch (IllegalArgumentException forged) {
      return Optional.empty();
    }
  }

  /** The session key, a space, and the challenge signed with the key that the session key names. */
  Optional<String> prove(String challenge) {
    return sessionKey().map(own -> own + " " + new ChallengeResponse(overlay, challenge).sign(key));
  }

  Optional<PeerId> verifyProof(String challenge, String proof) {
    String[] parts = proof.split(" ", 2);
    try {
      return verifySession(parts[0])
          .filter(
              session ->
                  parts.length == 2
                      && ChallengeResponse.verify(new Jws(parts[1]), session.peerKey())
                          .equals(new ChallengeResponse(overlay, challenge)))
          .map(SessionKey::peer);
    } catch (IllegalArgumentException forged) {
      return Optional.empty();
    }
  }
}
