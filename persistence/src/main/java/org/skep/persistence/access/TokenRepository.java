package org.skep.persistence.access;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.List;
import java.util.Optional;
import org.skep.persistence.database.Sql;
import org.skep.vocabulary.Secret;
import org.skep.vocabulary.TokenId;

/** The stored tokens. */
@ApplicationScoped
public class TokenRepository {
  @PersistenceContext EntityManager entities;
  @Inject Sql sql;

  public void add(Token token) {
    entities.persist(token);
  }

  public Optional<Token> withSecret(Secret secret) {
    return entities
        .createQuery("select t from Token t where t.secretHash = :hash", Token.class)
        .setParameter("hash", SecretHashes.fingerprint(secret))
        .getResultStream()
        .findFirst();
  }

  public List<Token> all() {
    return entities
        .createQuery("select t from Token t order by t.createdAt", Token.class)
        .getResultList();
  }

  /** Returns whether there was such a token. Its announce keys go with it. */
  public boolean remove(TokenId id) {
    return sql.update("delete from access_token where id = ?", id) > 0;
  }
}
