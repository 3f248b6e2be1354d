package org.skep.ejb.access;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.skep.ejb.settings.Settings;
import org.skep.persistence.access.Account;
import org.skep.persistence.access.Caller;
import org.skep.persistence.access.TokenRepository;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Role;
import org.skep.vocabulary.Secret;

/** Works out who sent a request. */
@Stateless
public class CallerService {
  @Inject Settings settings;
  @Inject AdminToken adminToken;
  @Inject TokenRepository tokens;

  @TransactionAttribute(TransactionAttributeType.SUPPORTS)
  public Caller anonymous(IpAddress address) {
    boolean open = settings.get(Settings.OPEN);
    Set<Role> roles = new HashSet<>(settings.get(Settings.ANONYMOUS_ROLES));
    if (open) {
      roles.add(Role.PUBLISHER);
    }
    return new Caller(Optional.empty(), roles, address, open);
  }

  /** A token that is not known is refused, rather than taken for no token. */
  public Caller bearerOf(Secret secret, IpAddress address) {
    if (adminToken.is(secret)) {
      return known(
          new Account(AdminToken.NAME, Optional.empty(), Optional.empty()), Role.ADMIN, address);
    }
    return tokens
        .withSecret(secret)
        .map(token -> known(token.account(), token.role(), address))
        .orElseThrow(
            () ->
                new Refusal(
                    Refusal.Kind.UNAUTHENTICATED,
                    "Authorization: the token is unknown or revoked"));
  }

  private Caller known(Account account, Role role, IpAddress address) {
    return new Caller(Optional.of(account), Set.of(role), address, settings.get(Settings.OPEN));
  }
}
