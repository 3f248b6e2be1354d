package org.skep.ejb.choice;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.skep.ejb.roster.Roster;
import org.skep.persistence.activity.Pace;
import org.skep.persistence.roster.Peer;
import org.skep.persistence.roster.WayOut;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.SiteName;

/**
 * Decides which peer fetches for a site, so that the site takes in one copy and is never left
 * without a source.
 */
public final class Steering {
  private static final Duration LONGEST_STALL_TIMEOUT = Duration.ofSeconds(30);

  private final Roster roster;

  public Steering(Roster roster) {
    this.roster = roster;
  }

  public SteeringState stateOf(Peer member) {
    if (roster.sites().isEmpty()) {
      return SteeringState.UNSTEERED;
    }
    if (member.isSeed()) {
      return SteeringState.SEED;
    }
    if (member.site().isEmpty()) {
      return SteeringState.OUTSIDE;
    }
    Optional<WayOut> held = member.site().flatMap(this::heldRole);
    if (held.filter(role -> role.peer().equals(member.id())).isPresent()) {
      return SteeringState.WAY_OUT;
    }
    // A new way out gets a trial period. Otherwise all the peers that stalled with the old one
    // would fetch remotely at once.
    return isStalled(member) && held.map(role -> isPastTrial(role, member)).orElse(true)
        ? SteeringState.STALLED
        : SteeringState.INSIDE;
  }

  /**
   * Returns the state for a requester that is not a member: the one that a member at its address
   * would have.
   */
  public SteeringState stateAt(IpAddress address) {
    Optional<SiteName> site = roster.sites().siteOf(address);
    if (site.isEmpty()) {
      return roster.sites().isEmpty() ? SteeringState.UNSTEERED : SteeringState.OUTSIDE;
    }
    return holderOf(site.get())
            .flatMap(Peer::member)
            .filter(membership -> membership.contact().address().equals(address))
            .isPresent()
        ? SteeringState.WAY_OUT
        : SteeringState.INSIDE;
  }

  /** Whether the member should now become its site's way out. */
  public boolean shouldLead(Peer member) {
    if (member.site().isEmpty() || !canLead(member)) {
      return false;
    }
    Optional<WayOut> held = heldRole(member.site().get());
    if (held.isEmpty()) {
      return isStalled(member) || roster.seeds(member.site()).noneMatch(Steering::canServe);
    }
    Peer holder = roster.find(held.get().peer()).orElseThrow();
    return !holder.id().equals(member.id())
        && ((member.edgeLevel() > holder.edgeLevel() && !isStalled(member))
            || hasStalledSinceChosen(holder, held.get())
            || (isStalled(member) && isPastTrial(held.get(), member) && !outpaces(holder, member)));
  }

  /** The site's way out, if the peer that was chosen can still be it. */
  public Optional<Peer> holderOf(SiteName site) {
    return roster
        .wayOut(site)
        .flatMap(role -> roster.find(role.peer()))
        .filter(peer -> canLead(peer) && peer.site().equals(Optional.of(site)));
  }

  /**
   * Whether the peer's reports have shown no gain for a while. Two reports in quick succession do
   * not count as a stall.
   */
  public static boolean isStalled(Peer peer) {
    return !peer.isSeed()
        && peer.pace()
            .filter(
                pace -> !pace.reportedAt().isBefore(pace.progressedAt().plus(stallTimeout(pace))))
            .isPresent();
  }

  private Optional<WayOut> heldRole(SiteName site) {
    return holderOf(site).flatMap(holder -> roster.wayOut(site));
  }

  private static boolean canLead(Peer peer) {
    return canServe(peer) && !peer.isSeed();
  }

  private static boolean canServe(Peer peer) {
    return peer.isBelieved() && !peer.isPaused();
  }

  private static boolean hasStalledSinceChosen(Peer holder, WayOut role) {
    return isStalled(holder)
        && holder
            .pace()
            .filter(pace -> !pace.reportedAt().isBefore(role.since().plus(stallTimeout(pace))))
            .isPresent();
  }

  private boolean isPastTrial(WayOut role, Peer stalled) {
    Duration trial = stallTimeout(stalled.pace().orElseThrow()).multipliedBy(2);
    return !roster.now().isBefore(role.since().plus(trial));
  }

  /** Whether the way out has recently made progress while the stalled peer has made none. */
  private boolean outpaces(Peer holder, Peer stalled) {
    Instant stuckSince = stalled.pace().orElseThrow().progressedAt();
    return holder
        .pace()
        .filter(pace -> pace.progressedAt().isAfter(stuckSince))
        .filter(pace -> pace.progressedAt().plus(overdue(pace)).isAfter(roster.now()))
        .isPresent();
  }

  /** This runs for every peer, so it avoids {@code Duration.dividedBy}, which uses BigDecimal. */
  private static Duration stallTimeout(Pace pace) {
    Duration half = Duration.ofMillis(pace.intervalSeconds() * 500L);
    return half.compareTo(LONGEST_STALL_TIMEOUT) < 0 ? half : LONGEST_STALL_TIMEOUT;
  }

  private static Duration overdue(Pace pace) {
    return Duration.ofMillis(pace.intervalSeconds() * 1_500L);
  }
}
