package org.skep.protocol.admin;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.skep.vocabulary.Role;
import org.skep.vocabulary.TokenId;
import org.skep.vocabulary.UserName;

/** A token without its secret. */
public record TokenSummary(
    TokenId id,
    UserName name,
    Role role,
    Instant created,
    @JsonProperty("service_class") @Nullable Integer serviceClass) {

  public TokenSummary(TokenId id, UserName name, Role role, Instant created) {
    this(id, name, role, created, null);
  }
}
