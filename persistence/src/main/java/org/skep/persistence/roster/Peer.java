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
 * One peer of an overlay, with its membership, its activity or both. A member need not report, and
 * a peer of a foreign overlay has no membership here.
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

  /** Whether the peer is an edge's virtual peer. */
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

  /** Whether the peer's address is verified. */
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

  /** Returns the time at which the first of the peer's two leases runs out. */
  public Instant nextLapse() {
    Instant member = membership == null ? Instant.MAX : membership.expiresAt();
    return progress == null || member.isBefore(progress.expiresAt())
        ? member
        : progress.expiresAt();
  }

  /** Returns the peer without the parts whose leases have run out, or empty if both have. */
  public Optional<Peer> at(Instant now) {
    MemberSummary liveMembership =
        membership != null && membership.expiresAt().isAfter(now) ? membership : null;
    Progress live = progress != null && progress.expiresAt().isAfter(now) ? progress : null;
    return liveMembership == null && live == null
        ? Optional.empty()
        : Optional.of(new Peer(id, liveMembership, live));
  }
}
