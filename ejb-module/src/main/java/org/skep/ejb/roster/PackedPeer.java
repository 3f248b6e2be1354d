package org.skep.ejb.roster;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;
import org.skep.persistence.activity.FragmentSet;
import org.skep.persistence.activity.Pace;
import org.skep.persistence.activity.Participation;
import org.skep.persistence.overlay.Contact;
import org.skep.persistence.roster.MemberSummary;
import org.skep.persistence.roster.Peer;
import org.skep.persistence.roster.Progress;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.SiteName;

/**
 * A {@link Peer} packed into one mutable object. As nine records, a peer takes twice the memory,
 * and each renewal leaves them all as garbage in the old generation.
 */
class PackedPeer {
  private static final long NEVER = Long.MIN_VALUE;

  private final PeerId id;

  /** This is null if the peer is not a member. */
  private @Nullable Contact contact;

  private @Nullable IpAddress claimedFrom;
  private @Nullable SiteName site;
  private @Nullable Integer serviceClass;
  private int edgeLevel;
  private long membershipEnds;

  /** This is null if the peer has no activity record. */
  private @Nullable Participation participation;

  private FragmentSet fragments = FragmentSet.EMPTY;
  private boolean complete;
  private boolean holdsAll;
  private boolean underserved;
  private boolean flagged;
  private long left;
  private long fragmentCount;
  private long uploaded;
  private long downloaded;
  private long spareUpload;
  private long reportedAt;
  private long progressedAt;
  private long intervalSeconds;
  private long progressEnds;

  PackedPeer(PeerId id) {
    this.id = id;
  }

  final void pack(Peer peer) {
    contact = null;
    participation = null;
    peer.member().ifPresent(this::packMembership);
    peer.activity().ifPresent(this::packProgress);
  }

  final Peer unpack() {
    return new Peer(id, membership(), progress());
  }

  /**
   * Does the same as {@link Peer#nextLapse} without unpacking the peer, for scans of a whole
   * roster.
   */
  final Instant nextLapse() {
    return instant(
        Math.min(
            contact == null ? Long.MAX_VALUE : membershipEnds,
            participation == null ? Long.MAX_VALUE : progressEnds));
  }

  final boolean isMemberAt(Instant time) {
    return contact != null && instant(membershipEnds).isAfter(time);
  }

  private void packMembership(MemberSummary membership) {
    contact = membership.contact();
    claimedFrom = membership.claimedFrom();
    site = membership.site();
    serviceClass = membership.serviceClass();
    edgeLevel = membership.edgeLevel();
    membershipEnds = nanos(membership.expiresAt());
  }

  private @Nullable MemberSummary membership() {
    return contact == null
        ? null
        : new MemberSummary(
            contact, claimedFrom, site, serviceClass, edgeLevel, instant(membershipEnds));
  }

  private void packProgress(Progress progress) {
    Progress.Holdings holdings = progress.holdings();
    Pace pace = progress.pace();
    participation = progress.participation();
    fragments = holdings.fragments();
    complete = holdings.complete();
    holdsAll = holdings.holdsAll();
    underserved = progress.underserved();
    flagged = progress.flagged();
    left = holdings.left();
    fragmentCount = holdings.fragmentCount();
    uploaded = progress.uploaded();
    downloaded = progress.downloaded();
    spareUpload = progress.spareUpload();
    reportedAt = pace == null ? NEVER : nanos(pace.reportedAt());
    progressedAt = pace == null ? NEVER : nanos(pace.progressedAt());
    intervalSeconds = pace == null ? 0 : pace.intervalSeconds();
    progressEnds = nanos(progress.expiresAt());
  }

  private @Nullable Progress progress() {
    return participation == null
        ? null
        : new Progress(
            participation,
            new Progress.Holdings(complete, left, holdsAll, fragments, fragmentCount),
            uploaded,
            downloaded,
            reportedAt == NEVER
                ? null
                : new Pace(instant(reportedAt), instant(progressedAt), intervalSeconds),
            underserved,
            spareUpload,
            flagged,
            instant(progressEnds));
  }

  private static long nanos(Instant time) {
    return ChronoUnit.NANOS.between(Instant.EPOCH, time);
  }

  private static Instant instant(long nanos) {
    return Instant.ofEpochSecond(0, nanos);
  }
}
