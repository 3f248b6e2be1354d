package org.skep.protocol.admin;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skep.vocabulary.Role;
import org.skep.vocabulary.UserName;

/**
 * Who is signed in to the console, and the ways to sign in besides a token.
 *
 * @param name left out if nobody is
 */
public record SessionState(
    @Nullable UserName name,
    List<Role> roles,
    boolean directory,
    @JsonProperty("single_sign_on") boolean singleSignOn) {}
