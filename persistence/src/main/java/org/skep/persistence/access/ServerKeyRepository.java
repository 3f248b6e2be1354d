package org.skep.persistence.access;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import org.skep.persistence.database.Sql;
import org.skep.vocabulary.Secret;
import org.skep.vocabulary.signing.SigningKey;

/** The key that signs session keys. It is made on first use, and all nodes share it. */
@ApplicationScoped
public class ServerKeyRepository {
  @Inject Sql sql;

  public SigningKey get() {
    sql.update(
        "insert into server_key (private_key) values (?) on conflict do nothing",
        SigningKey.generate().encoded());
    return sql.one(
        "select private_key from server_key",
        row -> SigningKey.decode(new Secret(row.text("private_key"))));
  }
}
