package org.skep.persistence.access;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.skep.persistence.database.Sql;
import org.skep.vocabulary.Role;
import org.skep.vocabulary.Secret;
import org.skep.vocabulary.TokenId;
import org.skep.vocabulary.UserName;

/**
 * Stores the console's sessions. A session that was opened with a token ends when the token is
 * revoked.
 */
@ApplicationScoped
public class SessionRepository {
  @Inject Sql sql;

  /** Who signed in, with the roles that it had then. */
  public record Session(Account account, Set<Role> roles) {}

  public void add(Secret secret, Session session, Duration lifetime) {
    sql.update("delete from console_session where expires_at < now()");
    sql.update(
        "insert into console_session values (?, ?, ?, ?, now() + ? * interval '1 s')",
        SecretHashes.fingerprint(secret),
        session.account().name(),
        session.account().token().orElse(null),
        session.roles(),
        lifetime);
  }

  public Optional<Session> withSecret(Secret secret) {
    return sql.first(
        "select * from console_session where secret_hash = ? and expires_at > now()",
        row ->
            new Session(
                new Account(
                    new UserName(row.text("name")),
                    row.optionalText("token_id").map(TokenId::new),
                    Optional.empty(),
                    Set.of()),
                row.texts("roles").stream().map(Role::valueOf).collect(Collectors.toSet())),
        SecretHashes.fingerprint(secret));
  }

  public void remove(Secret secret) {
    sql.update(
        "delete from console_session where secret_hash = ?", SecretHashes.fingerprint(secret));
  }
}
