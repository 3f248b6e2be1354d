package org.skep.persistence.roster;

import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.skep.persistence.activity.FragmentSet;
import org.skep.persistence.activity.Pace;
import org.skep.persistence.activity.Participation;
import org.skep.persistence.activity.PeerActivity;
import org.skep.persistence.activity.Possession;
import org.skep.persistence.activity.Profile;
import org.skep.persistence.activity.Traffic;

/**
 * The part of an activity record that is needed for choosing and ordering peers. Amounts are bytes.
 *
 * @param pace absent until the peer has reported
 * @param spareUpload unused upload in bytes a second, or zero if the peer has no connection to
 *     spare
 * @param flagged whether its counterparts contradict its claims
 */
public record Progress(
    Participation participation,
    Holdings holdings,
    long uploaded,
    long downloaded,
    @Nullable Pace pace,
    boolean underserved,
    long spareUpload,
    boolean flagged,
    Instant expiresAt) {

  /**
   * What the peer has.
   *
   * @param left {@link Long#MAX_VALUE} if it has not said
   * @param fragmentCount the number in the whole content, or zero if the peer has not said
   */
  public record Holdings(
      boolean complete, long left, boolean holdsAll, FragmentSet fragments, long fragmentCount) {}

  public static Progress of(PeerActivity record, boolean flagged) {
    Possession has = record.possession();
    Traffic traffic = record.traffic();
    Optional<Pace> pace = record.pace();
    Optional<Profile> profile = record.profile();
    int connections = record.uploadConnections().orElse(0);
    return new Progress(
        record.participation(),
        new Holdings(
            has.isComplete(),
            has.left().orElse(has.isComplete() ? 0 : Long.MAX_VALUE),
            has.holdsAll(),
            has.fragments(),
            has.fragmentCount().orElse(0L)),
        traffic.uploaded(),
        traffic.downloaded(),
        pace.orElse(null),
        pace.isPresent()
            && profile.filter(p -> p.isUnderserved(traffic.downloadRate())).isPresent(),
        profile.map(p -> p.spareUpload(traffic.uploadRate(), connections)).orElse(0L),
        flagged,
        record.expiresAt());
  }

  public Progress flag() {
    return new Progress(
        participation,
        holdings,
        uploaded,
        downloaded,
        pace,
        underserved,
        spareUpload,
        true,
        expiresAt);
  }
}
