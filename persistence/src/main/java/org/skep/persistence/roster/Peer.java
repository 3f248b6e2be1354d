package org.skep.persistence.roster;

import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.skep.persistence.activity.FragmentSet;
import org.skep.persistence.activity.Pace;
import org.skep.persistence.activity.Participation;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.SiteName;

/**
 * One peer of an overlay. A member need not report, and the peer of a foreign overlay is no member.
 */
public record Peer(PeerId id, @Nullable Seat seat, @Nullable Progress progress) {

  public Optional<Seat> member() {
    return Optional.ofNullable(seat);
  }

  public Optional<Progress> activity() {
    return Optional.ofNullable(progress);
  }

  public Optional<SiteName> site() {
    return Optional.ofNullable(seat == null ? null : seat.site());
  }

  public boolean isSeed() {
    return progress != null && progress.stock().complete();
  }

  /** Whether it is an edge's. */
  public boolean isVirtual() {
    return edgeLevel() > 0;
  }

  public int edgeLevel() {
    return seat == null ? 0 : seat.edgeLevel();
  }

  public boolean isPaused() {
    return progress != null && progress.participation() == Participation.STOPPED;
  }

  public boolean isFlagged() {
    return progress != null && progress.flagged();
  }

  /** Whether its address is known to be its own. */
  public boolean isBelieved() {
    return seat != null && seat.claimedFrom() == null;
  }

  public Optional<Pace> pace() {
    return activity().map(Progress::pace);
  }

  public FragmentSet fragments() {
    return progress == null ? FragmentSet.EMPTY : progress.stock().fragments();
  }

  public boolean holdsAll() {
    return progress != null && progress.stock().holdsAll();
  }

  /** When the first of its two leases runs out. */
  public Instant nextLapse() {
    Instant member = seat == null ? Instant.MAX : seat.expiresAt();
    return progress == null || member.isBefore(progress.expiresAt())
        ? member
        : progress.expiresAt();
  }

  /** What is left of it once the leases that have run out are dropped. */
  public Optional<Peer> at(Instant now) {
    Seat liveSeat = seat != null && seat.expiresAt().isAfter(now) ? seat : null;
    Progress live = progress != null && progress.expiresAt().isAfter(now) ? progress : null;
    return liveSeat == null && live == null
        ? Optional.empty()
        : Optional.of(new Peer(id, liveSeat, live));
  }
}
