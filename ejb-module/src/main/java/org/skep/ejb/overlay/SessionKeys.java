package org.skep.ejb.overlay;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.skep.ejb.transaction.Transactions;
import org.skep.persistence.access.ServerKeyRepository;
import org.skep.persistence.overlay.Membership;
import org.skep.vocabulary.signing.Jws;
import org.skep.vocabulary.signing.SessionKey;
import org.skep.vocabulary.signing.SigningKey;
import org.skep.vocabulary.signing.VerifyingKey;

/** X.609.1, 8.2.6: lets a member prove to other peers that it has been admitted. */
@ApplicationScoped
public class SessionKeys {
  @Inject Transactions transactions;
  @Inject ServerKeyRepository keys;

  private volatile @Nullable SigningKey key;

  /** A session key, and the key that other peers check it with. */
  public record Issued(Jws sessionKey, VerifyingKey serverKey) {}

  /** Issues a session key that expires with the membership's current lease. */
  public Optional<Issued> issue(Membership member) {
    return member
        .publicKey()
        .map(
            own ->
                new SessionKey(
                    member.key().overlay(), member.key().peer(), own, member.expiresAt()))
        .map(session -> new Issued(session.sign(key()), key().verifyingKey()));
  }

  public VerifyingKey serverKey() {
    return key().verifyingKey();
  }

  private SigningKey key() {
    SigningKey known = key;
    if (known == null) {
      known = transactions.call(keys::get);
      key = known;
    }
    return known;
  }
}
