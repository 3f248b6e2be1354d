package org.skep.persistence.reservation;

import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.skep.vocabulary.Refusal;

/** When a reservation ends: as soon as any one of its parts is met (9.1.3). Immutable. */
@Embeddable
public class LeaveCondition {
  private static final BigDecimal PERCENT = BigDecimal.valueOf(100);
  private static final BigDecimal MILLIS_PER_MINUTE = BigDecimal.valueOf(60_000);

  /** The peers of the overlay, other than the reservation's own. */
  public record Others(long seeds, long leeches) {}

  @Column(name = "timeout_minutes")
  private @Nullable BigDecimal minutes;

  @Column(name = "max_traffic")
  private @Nullable BigDecimal maxTraffic;

  private @Nullable Long seeders;

  @Column(name = "distribution_rate")
  private @Nullable BigDecimal distributionRate;

  @Column(name = "on_completion")
  private @Nullable Boolean onCompletion;

  protected LeaveCondition() {}

  /** The rate is a share up to 1, or a percentage above that. */
  public LeaveCondition(
      @Nullable BigDecimal minutes,
      @Nullable BigDecimal maxTraffic,
      @Nullable Long seeders,
      @Nullable BigDecimal distributionRate,
      @Nullable Boolean onCompletion) {
    if (distributionRate != null && distributionRate.compareTo(PERCENT) > 0) {
      throw Refusal.invalid("leave.distribution_rate", "must be a share up to 1, or a percentage");
    }
    this.minutes = minutes;
    this.maxTraffic = maxTraffic;
    this.seeders = seeders;
    this.distributionRate =
        distributionRate != null && distributionRate.compareTo(BigDecimal.ONE) > 0
            ? distributionRate.movePointLeft(2)
            : distributionRate;
    this.onCompletion = onCompletion;
  }

  public static LeaveCondition never() {
    return new LeaveCondition();
  }

  public static Duration durationOf(BigDecimal minutes) {
    BigDecimal millis = minutes.multiply(MILLIS_PER_MINUTE).setScale(0, RoundingMode.CEILING);
    return Duration.ofMillis(millis.min(BigDecimal.valueOf(Long.MAX_VALUE / 2)).longValue());
  }

  public static BigDecimal minutesOf(Duration duration) {
    return BigDecimal.valueOf(Math.max(0, duration.toMillis()))
        .divide(MILLIS_PER_MINUTE, 3, RoundingMode.CEILING)
        .stripTrailingZeros();
  }

  /** This condition, with what it leaves out taken from an earlier one. */
  public LeaveCondition over(LeaveCondition earlier) {
    return new LeaveCondition(
        minutes != null ? minutes : earlier.minutes,
        maxTraffic != null ? maxTraffic : earlier.maxTraffic,
        seeders != null ? seeders : earlier.seeders,
        distributionRate != null ? distributionRate : earlier.distributionRate,
        onCompletion != null ? onCompletion : earlier.onCompletion);
  }

  boolean isMetByTraffic(BigDecimal traffic) {
    return maxTraffic != null && traffic.compareTo(maxTraffic) >= 0;
  }

  boolean isMetBy(Others others, Action action, boolean complete) {
    BigDecimal peers = BigDecimal.valueOf(others.seeds() + others.leeches());
    // A download's content has to stay for its requester to fetch.
    boolean served =
        complete
            && others.leeches() == 0
            && (action == Action.PEER || (action == Action.UPLOAD && others.seeds() > 0));
    return (seeders != null && others.seeds() >= seeders)
        || (distributionRate != null
            && peers.signum() > 0
            && BigDecimal.valueOf(others.seeds()).compareTo(distributionRate.multiply(peers)) >= 0)
        || (Boolean.TRUE.equals(onCompletion) && served);
  }

  public Optional<BigDecimal> minutes() {
    return Optional.ofNullable(minutes);
  }

  public Optional<Duration> timeout() {
    return minutes().map(LeaveCondition::durationOf);
  }

  public Optional<BigDecimal> maxTraffic() {
    return Optional.ofNullable(maxTraffic);
  }

  public Optional<Long> seeders() {
    return Optional.ofNullable(seeders);
  }

  public Optional<BigDecimal> distributionRate() {
    return Optional.ofNullable(distributionRate);
  }

  public Optional<Boolean> onCompletion() {
    return Optional.ofNullable(onCompletion);
  }
}
