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
public record Peer(PeerId id, @Nullable MemberSummary membership, @Nullable Progress progress) {

  public Optional<MemberSummary> member() {
    return Optional.ofNullable(membership);
  }

  public Optional<Progress> activity() {
    return Optional.ofNullable(progress);
  }

  public Optional<SiteName> site() {
    return Optional.ofNullable(membership == null ? null : membership.site());
  }

  public boolean isSeed() {
    return progress != null && progress.holdings().complete();
  }

  /** Whether it is an edge's. */
  public boolean isVirtual() {
    return edgeLevel() > 0;
  }

  public int edgeLevel() {
    return membership == null ? 0 : membership.edgeLevel();
  }

  public boolean isPaused() {
    return progress != null && progress.participation() == Participation.STOPPED;
  }

  public boolean isFlagged() {
    return progress != null && progress.flagged();
  }

  /** Whether its address is known to be its own. */
  public boolean isBelieved() {
    return membership != null && membership.claimedFrom() == null;
  }

  public Optional<Pace> pace() {
    return activity().map(Progress::pace);
  }

  public FragmentSet fragments() {
    return progress == null ? FragmentSet.EMPTY : progress.holdings().fragments();
  }

  public boolean holdsAll() {
    return progress != null && progress.holdings().holdsAll();
  }

  /** When the first of its two leases runs out. */
  public Instant nextLapse() {
    Instant member = membership == null ? Instant.MAX : membership.expiresAt();
    return progress == null || member.isBefore(progress.expiresAt())
        ? member
        : progress.expiresAt();
  }

  /** What is left of it once the leases that have run out are dropped. */
  public Optional<Peer> at(Instant now) {
    MemberSummary liveMembership =
        membership != null && membership.expiresAt().isAfter(now) ? membership : null;
    Progress live = progress != null && progress.expiresAt().isAfter(now) ? progress : null;
    return liveMembership == null && live == null
        ? Optional.empty()
        : Optional.of(new Peer(id, liveMembership, live));
  }
}
