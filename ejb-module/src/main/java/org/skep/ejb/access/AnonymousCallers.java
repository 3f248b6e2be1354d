package org.skep.ejb.access;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.skep.ejb.settings.Settings;
import org.skep.persistence.access.Caller;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.Role;

/**
 * Says what a caller without credentials may do. It is not an EJB, because every request calls it.
 */
@ApplicationScoped
public class AnonymousCallers {
  @Inject Settings settings;

  public Caller at(IpAddress address) {
    boolean open = settings.get(Settings.OPEN);
    Set<Role> roles = EnumSet.noneOf(Role.class);
    roles.addAll(settings.get(Settings.ANONYMOUS_ROLES));
    if (open) {
      roles.add(Role.PUBLISHER);
    }
    return new Caller(Optional.empty(), roles, address, open);
  }
}
