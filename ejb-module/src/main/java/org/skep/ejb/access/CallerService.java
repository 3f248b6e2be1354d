package org.skep.ejb.access;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.skep.ejb.identity.DirectoryLogins;
import org.skep.ejb.identity.Person;
import org.skep.ejb.identity.ProviderTokens;
import org.skep.ejb.settings.IdentitySettings;
import org.skep.ejb.settings.Settings;
import org.skep.ejb.transaction.Transactions;
import org.skep.persistence.access.Account;
import org.skep.persistence.access.Caller;
import org.skep.persistence.access.GroupName;
import org.skep.persistence.access.TokenRepository;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Role;
import org.skep.vocabulary.Secret;
import org.skep.vocabulary.UserName;

/**
 * Identifies the sender of a request. It runs outside any transaction, because it may wait for a
 * directory.
 */
@Stateless
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class CallerService {
  @Inject Settings settings;
  @Inject Transactions transactions;
  @Inject AdminToken adminToken;
  @Inject TokenRepository tokens;
  @Inject ProviderTokens providerTokens;
  @Inject DirectoryLogins directory;

  /** A token that is not known is refused, rather than taken for no token. */
  public Caller bearerOf(Secret secret, IpAddress address) {
    if (adminToken.is(secret)) {
      return known(Account.named(AdminToken.NAME), Set.of(Role.ADMIN), address);
    }
    if (ProviderTokens.isOne(secret)) {
      return of(providerTokens.verify(secret), address);
    }
    return transactions
        .call(() -> tokens.withSecret(secret))
        .map(token -> known(token.account(), Set.of(token.role()), address))
        .orElseThrow(
            () ->
                new Refusal(
                    Refusal.Kind.UNAUTHENTICATED,
                    "Authorization: the token is unknown or revoked"));
  }

  public Caller withPassword(String name, String password, IpAddress address) {
    return of(directory.login(name, password, address), address);
  }

  /** A user's groups give its roles, and the best service class that any of them has. */
  public Caller of(Person person, IpAddress address) {
    Set<Role> roles = new HashSet<>(settings.get(IdentitySettings.USER_ROLES));
    for (Role role : Role.values()) {
      if (!Collections.disjoint(person.groups(), settings.get(IdentitySettings.groupsWith(role)))) {
        roles.add(role);
      }
    }
    List<GroupName> classes = settings.get(IdentitySettings.CLASS_GROUPS);
    Optional<Integer> serviceClass =
        person.groups().stream()
            .map(g -> classes.indexOf(g) + 1)
            .filter(n -> n > 0)
            .min(Comparator.naturalOrder());
    // A directory's "admin" must not own what the admin token has made.
    UserName name =
        person.name().equals(AdminToken.NAME) ? new UserName("admin@directory") : person.name();
    return known(
        new Account(name, Optional.empty(), serviceClass, person.groups()), roles, address);
  }

  private Caller known(Account account, Set<Role> roles, IpAddress address) {
    return new Caller(Optional.of(account), roles, address, settings.get(Settings.OPEN));
  }
}
