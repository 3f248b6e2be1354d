package org.skep.persistence.content;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.skep.persistence.access.AccessRule;
import org.skep.persistence.access.AdmissionBasis;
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

  /** Returns the announce key for each of the secrets that has one. */
  public Map<Secret, AnnounceKey> withSecrets(Set<Secret> secrets) {
    if (secrets.isEmpty()) {
      return Map.of();
    }
    Map<String, Secret> byHash =
        secrets.stream().collect(Collectors.toMap(SecretHashes::fingerprint, Function.identity()));
    return sql
        .entities(
            AnnounceKey.class,
            "select * from announce_key where secret_hash = any (?1)",
            byHash.keySet())
        .stream()
        .collect(Collectors.toMap(key -> byHash.get(key.secretHash()), Function.identity()));
  }

  /** Withdraws an entry's keys that a newly narrowed rule does not admit. */
  public void withdraw(ContentId content, AccessRule rule) {
    sql.update(
        "delete from announce_key where content_id = ? and " + AdmissionBasis.VOIDED,
        content,
        rule.listed());
  }
}
