package org.skep.protocol.admin;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.skep.vocabulary.Role;
import org.skep.vocabulary.Secret;
import org.skep.vocabulary.TokenId;
import org.skep.vocabulary.UserName;

/** A new token. This is the only time that its secret is shown. */
public record IssuedToken(
    TokenId id,
    UserName name,
    Role role,
    Instant created,
    Secret token,
    @JsonProperty("service_class") @Nullable Integer serviceClass) {

  public IssuedToken(TokenId id, UserName name, Role role, Instant created, Secret token) {
    this(id, name, role, created, token, null);
  }
}
