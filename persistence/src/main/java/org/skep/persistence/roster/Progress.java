package org.skep.persistence.roster;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.skep.persistence.activity.FragmentSet;
import org.skep.persistence.activity.Participation;

/**
 * An activity record, as far as choosing and ordering peers needs it. Amounts are bytes.
 *
 * @param pace absent until the peer has reported
 * @param spareUpload a second, if it also has a connection to spare; otherwise zero
 * @param flagged whether its counterparts contradict its claims
 */
public record Progress(
    Participation participation,
    Stock stock,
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
   * @param fragmentCount of the whole content, or zero if it has not said
   */
  public record Stock(
      boolean complete, long left, boolean holdsAll, FragmentSet fragments, long fragmentCount) {}

  /** When it last reported, when it last reported a gain, and how often it should report. */
  public record Pace(Instant reportedAt, Instant progressedAt, long intervalSeconds) {}
}
