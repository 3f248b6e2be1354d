package org.skep.persistence.content;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.Optional;
import org.skep.persistence.access.AccessRule;
import org.skep.persistence.access.Pass;
import org.skep.persistence.access.SecretHashes;
import org.skep.persistence.database.Sql;
import org.skep.vocabulary.ContentId;
import org.skep.vocabulary.Secret;

/** The announce keys that have been issued and are still good. */
@ApplicationScoped
public class AnnounceKeyRepository {
  @PersistenceContext EntityManager entities;
  @Inject Sql sql;

  public void add(AnnounceKey key) {
    entities.persist(key);
  }

  public Optional<AnnounceKey> withSecret(Secret secret) {
    return Optional.ofNullable(entities.find(AnnounceKey.class, SecretHashes.fingerprint(secret)));
  }

  /** Withdraws an entry's keys that a newly narrowed rule does not admit. */
  public void withdraw(ContentId content, AccessRule rule) {
    sql.update(
        "delete from announce_key where content_id = ? and " + Pass.VOIDED, content, rule.listed());
  }
}
