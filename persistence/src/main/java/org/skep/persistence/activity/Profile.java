package org.skep.persistence.activity;

import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a peer says it is able to do: its static status (X.609.1, 9.1.10). Immutable. */
@Embeddable
public class Profile {

  /** KiB a second, in all and for one overlay. */
  public record Bandwidth(@Nullable Long total, @Nullable Long here) {
    Optional<Long> bytesPerSecond() {
      return tighter(total, here).map(Amounts::bytesOfKib);
    }
  }

  /** How many connections it will have for uploading, in all and for one overlay, and so on. */
  public record Counts(
      @Nullable Integer up,
      @Nullable Integer upHere,
      @Nullable Integer down,
      @Nullable Integer overlays) {}

  @Column(name = "max_up_kib")
  private @Nullable Long up;

  @Column(name = "max_up_kib_here")
  private @Nullable Long upHere;

  @Column(name = "max_down_kib")
  private @Nullable Long down;

  @Column(name = "max_down_kib_here")
  private @Nullable Long downHere;

  @Column(name = "max_up_connections")
  private @Nullable Integer upConnections;

  @Column(name = "max_up_connections_here")
  private @Nullable Integer upConnectionsHere;

  @Column(name = "max_down_connections")
  private @Nullable Integer downConnections;

  @Column(name = "max_overlays")
  private @Nullable Integer overlays;

  protected Profile() {}

  public Profile(Bandwidth up, Bandwidth down, Counts counts) {
    this.up = up.total();
    this.upHere = up.here();
    this.down = down.total();
    this.downHere = down.here();
    this.upConnections = counts.up();
    this.upConnectionsHere = counts.upHere();
    this.downConnections = counts.down();
    this.overlays = counts.overlays();
  }

  public Bandwidth up() {
    return new Bandwidth(up, upHere);
  }

  public Bandwidth down() {
    return new Bandwidth(down, downHere);
  }

  public Counts counts() {
    return new Counts(upConnections, upConnectionsHere, downConnections, overlays);
  }

  /** This profile, with what it leaves out taken from an earlier one. */
  Profile over(Profile earlier) {
    return new Profile(
        new Bandwidth(or(up, earlier.up), or(upHere, earlier.upHere)),
        new Bandwidth(or(down, earlier.down), or(downHere, earlier.downHere)),
        new Counts(
            or(upConnections, earlier.upConnections),
            or(upConnectionsHere, earlier.upConnectionsHere),
            or(downConnections, earlier.downConnections),
            or(overlays, earlier.overlays)));
  }

  /** 8.2.3: whether a peer gets less than half of what it could take in. */
  public boolean isUnderserved(long downloadRate) {
    return down().bytesPerSecond().filter(most -> downloadRate < most / 2).isPresent();
  }

  /** 8.2.3: the bytes a second that it could still upload to one more peer. */
  public long spareUpload(long uploadRate, long connections) {
    boolean full =
        tighter(upConnections, upConnectionsHere).filter(most -> connections >= most).isPresent();
    return full ? 0 : Math.max(0, up().bytesPerSecond().orElse(0L) - uploadRate);
  }

  private static <T extends Comparable<T>> Optional<T> tighter(@Nullable T one, @Nullable T other) {
    return Stream.of(one, other).filter(Objects::nonNull).min(Comparator.naturalOrder());
  }

  private static <T> @Nullable T or(@Nullable T value, @Nullable T fallback) {
    return value != null ? value : fallback;
  }
}
