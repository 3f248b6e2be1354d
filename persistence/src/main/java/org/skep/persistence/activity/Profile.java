package org.skep.persistence.activity;

import java.sql.SQLException;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skep.persistence.database.ColumnArrays;
import org.skep.persistence.database.Row;

/** What a peer says it is able to do: its static status (X.609.1, 9.1.10). */
public record Profile(Bandwidth up, Bandwidth down, Counts counts) {

  /** A limit in KiB a second, in total and for one overlay. */
  public record Bandwidth(@Nullable Long total, @Nullable Long here) {
    Bandwidth over(Bandwidth earlier) {
      return new Bandwidth(or(total, earlier.total), or(here, earlier.here));
    }

    Optional<Long> bytesPerSecond() {
      return tighter(total, here).map(Amounts::bytesOfKib);
    }
  }

  /**
   * The peer's limits on upload connections (in total and for one overlay), download connections
   * and overlays.
   */
  public record Counts(
      @Nullable Integer up,
      @Nullable Integer upHere,
      @Nullable Integer down,
      @Nullable Integer overlays) {
    Counts over(Counts earlier) {
      return new Counts(
          or(up, earlier.up),
          or(upHere, earlier.upHere),
          or(down, earlier.down),
          or(overlays, earlier.overlays));
    }
  }

  static final Profile UNSTATED =
      new Profile(
          new Bandwidth(null, null), new Bandwidth(null, null), new Counts(null, null, null, null));

  static Profile of(Row row) throws SQLException {
    return new Profile(
        new Bandwidth(
            row.optionalNumber("max_up_kib").orElse(null),
            row.optionalNumber("max_up_kib_here").orElse(null)),
        new Bandwidth(
            row.optionalNumber("max_down_kib").orElse(null),
            row.optionalNumber("max_down_kib_here").orElse(null)),
        new Counts(
            row.optionalInt("max_up_connections").orElse(null),
            row.optionalInt("max_up_connections_here").orElse(null),
            row.optionalInt("max_down_connections").orElse(null),
            row.optionalInt("max_overlays").orElse(null)));
  }

  void writeTo(ColumnArrays row) {
    row.number("max_up_kib", up.total())
        .number("max_up_kib_here", up.here())
        .number("max_down_kib", down.total())
        .number("max_down_kib_here", down.here())
        .number("max_up_connections", counts.up())
        .number("max_up_connections_here", counts.upHere())
        .number("max_down_connections", counts.down())
        .number("max_overlays", counts.overlays());
  }

  /** This profile, with what it leaves out taken from an earlier one. */
  Profile over(Profile earlier) {
    return new Profile(up.over(earlier.up), down.over(earlier.down), counts.over(earlier.counts));
  }

  /** 8.2.3: whether a peer gets less than half of what it could take in. */
  public boolean isUnderserved(long downloadRate) {
    return down().bytesPerSecond().filter(most -> downloadRate < most / 2).isPresent();
  }

  /** Returns the bytes a second that the peer could still upload to one more peer (8.2.3). */
  public long spareUpload(long uploadRate, long connections) {
    boolean full =
        tighter(counts.up(), counts.upHere()).filter(most -> connections >= most).isPresent();
    return full ? 0 : Math.max(0, up().bytesPerSecond().orElse(0L) - uploadRate);
  }

  private static <T extends Comparable<T>> Optional<T> tighter(@Nullable T one, @Nullable T other) {
    return Stream.of(one, other).filter(Objects::nonNull).min(Comparator.naturalOrder());
  }

  private static <T> @Nullable T or(@Nullable T value, @Nullable T fallback) {
    return value != null ? value : fallback;
  }
}
