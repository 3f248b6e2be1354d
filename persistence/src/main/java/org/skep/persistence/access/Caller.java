package org.skep.persistence.access;

import java.util.Optional;
import java.util.Set;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Role;
import org.skep.vocabulary.UserName;

/**
 * The sender of a request.
 *
 * @param account empty for a caller without credentials
 * @param trusted whether the server accepts any identity and address that a caller states ({@code
 *     --open})
 */
public record Caller(
    Optional<Account> account, Set<Role> roles, IpAddress address, boolean trusted) {

  public Optional<UserName> name() {
    return account.map(Account::name);
  }

  public Optional<Integer> serviceClass() {
    return account.flatMap(Account::serviceClass);
  }

  public Principal principal() {
    return name().map(Principal::user).orElseGet(() -> Principal.at(address));
  }

  public boolean has(Role role) {
    for (Role held : roles) {
      if (held.includes(role)) {
        return true;
      }
    }
    return false;
  }

  /** Whether the caller may see all that there is about something with this owner. */
  public boolean oversees(Principal owner) {
    return has(Role.VIEWER) || principal().equals(owner);
  }

  /** Whether the caller may change something with this owner. */
  public boolean controls(Principal owner) {
    return has(Role.ADMIN) || principal().equals(owner);
  }

  /** Whether an address that the caller names, other than its own, is believed. */
  public boolean isBelieved() {
    return trusted || account.isPresent();
  }

  /** Whether the caller is believed to be the peer of that id. */
  public boolean speaksFor(PeerId peer) {
    return trusted || name().filter(own -> own.value().equals(peer.value())).isPresent();
  }

  /** Refuses a caller without the role. The action completes the sentence "... needs the role". */
  public void require(Role role, String action) {
    if (!has(role)) {
      throw denied("%s needs the role %s".formatted(action, role));
    }
  }

  /** Peers and operators may look at what is open. */
  public void requireReader(String action) {
    if (!has(Role.VIEWER)) {
      require(Role.PEER, action);
    }
  }

  public void requireControl(Principal owner, String action) {
    if (!controls(owner)) {
      throw denied(action + " is for its owner alone");
    }
  }

  /** A known caller is forbidden; an unknown one is asked for credentials. */
  public Refusal denied(String reason) {
    return new Refusal(
        account.isPresent() ? Refusal.Kind.FORBIDDEN : Refusal.Kind.UNAUTHENTICATED, reason);
  }
}
