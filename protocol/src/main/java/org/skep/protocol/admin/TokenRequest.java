package org.skep.protocol.admin;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;
import org.skep.vocabulary.Role;
import org.skep.vocabulary.UserName;

/**
 * Asks for a token that authenticates as this name. Several tokens may share a name.
 *
 * @param serviceClass how close to a stream's live edge its holder is served; 1 is closest
 */
public record TokenRequest(
    UserName name, Role role, @JsonProperty("service_class") @Nullable Integer serviceClass) {

  public TokenRequest(UserName name, Role role) {
    this(name, role, null);
  }
}
