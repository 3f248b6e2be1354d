package org.skep.ejb.overlay;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.skep.ejb.settings.Settings;
import org.skep.persistence.access.Caller;
import org.skep.persistence.overlay.Contact;
import org.skep.persistence.overlay.Membership;
import org.skep.persistence.overlay.Overlay;
import org.skep.persistence.overlay.RosterRepository;

/** Chooses the peers that anyone is told of, whichever door they ask at. */
@ApplicationScoped
public class PeerLists {
  @Inject Settings settings;
  @Inject RosterRepository rosters;

  /**
   * A member's list: never itself, and no seeds for a seed.
   *
   * @param wanted how many peers it asked for, if it said
   */
  public List<Contact> forMember(
      Membership member, boolean complete, Caller caller, Optional<Integer> wanted, Instant now) {
    int size = size(wanted);
    Contact self = member.contact(now);
    return rosters.sample(member.key().overlay(), caller, !complete, size + 1).stream()
        .filter(contact -> !contact.id().equals(self.id()))
        .limit(size)
        .toList();
  }

  public List<Contact> forOnlooker(Overlay overlay, Caller caller) {
    return rosters.sample(overlay.id(), caller, true, size(Optional.empty()));
  }

  private int size(Optional<Integer> wanted) {
    return Math.min(
        wanted.orElseGet(() -> settings.get(Settings.MAX_PEERS)), settings.get(Settings.MAX_PEERS));
  }
}
