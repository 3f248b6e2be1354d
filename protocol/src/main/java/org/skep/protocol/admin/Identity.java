package org.skep.protocol.admin;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skep.vocabulary.Role;
import org.skep.vocabulary.UserName;

/**
 * Who the server takes the caller for.
 *
 * @param name left out for a caller without credentials
 */
public record Identity(
    @Nullable UserName name,
    List<Role> roles,
    @JsonProperty("service_class") @Nullable Integer serviceClass) {}
