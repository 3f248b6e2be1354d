package org.skep.persistence.content;

import jakarta.persistence.Column;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.skep.persistence.access.Account;
import org.skep.persistence.access.AdmissionBasis;
import org.skep.persistence.access.Caller;
import org.skep.persistence.access.SecretHashes;
import org.skep.vocabulary.ContentId;
import org.skep.vocabulary.Role;
import org.skep.vocabulary.Secret;
import org.skep.vocabulary.TokenId;
import org.skep.vocabulary.UserName;

/**
 * Replaces credentials in a torrent's announce URL, because BitTorrent clients send none. It gives
 * access to one entry's swarm only, and is revoked with the token that it was issued to.
 */
@Entity
@Table(name = "announce_key")
public class AnnounceKey {
  @Id
  @Column(name = "secret_hash")
  private String secretHash;

  @Column(name = "content_id")
  private String contentId;

  @Column(name = "token_id")
  private @Nullable String tokenId;

  private @Nullable String holder;
  @Embedded private AdmissionBasis basis;

  @Column(name = "created_at")
  private Instant createdAt;

  protected AnnounceKey() {}

  public AnnounceKey(
      Secret secret, ContentId content, Caller holder, AdmissionBasis basis, Instant now) {
    this.secretHash = SecretHashes.fingerprint(secret);
    this.contentId = content.value();
    this.tokenId = holder.account().flatMap(Account::token).map(TokenId::value).orElse(null);
    this.holder = holder.name().map(UserName::value).orElse(null);
    this.basis = basis.copy();
    this.createdAt = now;
  }

  public boolean opens(ContentId content) {
    return contentId.equals(content.value());
  }

  String secretHash() {
    return secretHash;
  }

  public AdmissionBasis basis() {
    return basis;
  }

  /** Returns the caller that this key identifies: its holder, with the role of a peer. */
  public Caller presentedBy(Caller connection) {
    Optional<Account> account =
        Optional.ofNullable(holder)
            .map(
                n ->
                    new Account(
                        new UserName(n),
                        Optional.ofNullable(tokenId).map(TokenId::new),
                        Optional.empty(),
                        Set.of()));
    return new Caller(account, Set.of(Role.PEER), connection.address(), connection.trusted());
  }
}
