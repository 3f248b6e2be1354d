package org.skep.persistence.access;

import java.util.Optional;
import java.util.Set;
import org.skep.vocabulary.TokenId;
import org.skep.vocabulary.UserName;

/**
 * An authenticated identity.
 *
 * @param token the stored token that proved it, if one did
 * @param serviceClass how close to the head of a stream it is served; 1 is closest
 */
public record Account(
    UserName name, Optional<TokenId> token, Optional<Integer> serviceClass, Set<GroupName> groups) {

  public static Account named(UserName name) {
    return new Account(name, Optional.empty(), Optional.empty(), Set.of());
  }
}
