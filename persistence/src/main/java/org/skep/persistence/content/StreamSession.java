package org.skep.persistence.content;

import static java.util.Objects.requireNonNullElse;

import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.skep.vocabulary.Refusal;

/** The characteristics of a multimedia stream (MSCHAR, X.609.9, 8.1.5). Immutable. */
@Embeddable
public class StreamSession {
  private static final BigDecimal MILLIS_PER_SECOND = BigDecimal.valueOf(1000);
  private static final BigDecimal SECONDS_PER_HOUR = BigDecimal.valueOf(3600);
  // The Recommendation stops at +12, but clocks in the Pacific go on to +14.
  private static final BigDecimal EASTMOST = BigDecimal.valueOf(14);
  private static final BigDecimal WESTMOST = BigDecimal.valueOf(-12);

  /** When the stream began, at its source: yyyymmdd, hhmmss, and hours east of Greenwich. */
  public record Start(
      @Nullable Integer date, @Nullable Integer time, @Nullable BigDecimal gmtHours) {}

  /** How often a key frame, and so a fragment, is made. */
  public record Cadence(
      @Nullable BigDecimal seconds, @Nullable BigDecimal frames, @Nullable BigDecimal frameRate) {}

  @Column(name = "init_date")
  private @Nullable Integer initDate;

  @Column(name = "init_time")
  private @Nullable Integer initTime;

  @Column(name = "gmt_hours")
  private @Nullable BigDecimal gmtHours;

  @Column(name = "key_frame_seconds")
  private @Nullable BigDecimal keyFrameSeconds;

  @Column(name = "key_frame_frames")
  private @Nullable BigDecimal keyFrameFrames;

  @Column(name = "frame_rate")
  private @Nullable BigDecimal frameRate;

  @Column(name = "bit_rate")
  private @Nullable BigDecimal bitRate;

  private @Nullable String encoding;

  protected StreamSession() {}

  public StreamSession(
      Start start, Cadence cadence, @Nullable BigDecimal bitRate, @Nullable String encoding) {
    this.initDate = start.date();
    this.initTime = start.time();
    this.gmtHours = start.gmtHours();
    this.keyFrameSeconds = positive("keyFrame-interval-inSec", cadence.seconds());
    this.keyFrameFrames = positive("keyFrame-interval-inFrame", cadence.frames());
    this.frameRate = positive("frameRate", cadence.frameRate());
    this.bitRate = bitRate;
    this.encoding = encoding;
    Optional.ofNullable(initDate).ifPresent(StreamSession::date);
    Optional.ofNullable(initTime).ifPresent(StreamSession::time);
    Optional.ofNullable(gmtHours).ifPresent(StreamSession::offset);
  }

  public Start start() {
    return new Start(initDate, initTime, gmtHours);
  }

  public Cadence cadence() {
    return new Cadence(keyFrameSeconds, keyFrameFrames, frameRate);
  }

  public Optional<BigDecimal> bitRate() {
    return Optional.ofNullable(bitRate);
  }

  public Optional<String> encoding() {
    return Optional.ofNullable(encoding);
  }

  /** Annex A: fragments have no fixed size unless the bit rate is constant. */
  boolean variesInSize() {
    return encoding != null && !encoding.equalsIgnoreCase("CBR");
  }

  /** Annex A: how many fragments the source has made, if the session says enough to tell. */
  public Optional<Long> latestFragment(Instant now) {
    if (initDate == null || initTime == null) {
      return Optional.empty();
    }
    Instant began =
        date(initDate)
            .atTime(time(initTime))
            .toInstant(offset(requireNonNullElse(gmtHours, BigDecimal.ZERO)));
    BigDecimal elapsed =
        BigDecimal.valueOf(Math.max(0, Duration.between(began, now).toMillis()))
            .divide(MILLIS_PER_SECOND, 3, RoundingMode.UNNECESSARY);
    if (keyFrameSeconds != null) {
      return Optional.of(whole(elapsed, keyFrameSeconds));
    }
    if (keyFrameFrames != null && frameRate != null) {
      return Optional.of(whole(elapsed.multiply(frameRate), keyFrameFrames));
    }
    return Optional.empty();
  }

  private static long whole(BigDecimal amount, BigDecimal each) {
    return amount
        .divide(each, 0, RoundingMode.FLOOR)
        .min(BigDecimal.valueOf(Long.MAX_VALUE))
        .longValue();
  }

  private static LocalDate date(int digits) {
    try {
      return LocalDate.parse(Integer.toString(digits), DateTimeFormatter.BASIC_ISO_DATE);
    } catch (DateTimeException e) {
      throw Refusal.invalid("init-date", "must be a date as yyyymmdd, but is " + digits);
    }
  }

  private static LocalTime time(int digits) {
    try {
      return LocalTime.of(digits / 10_000, digits / 100 % 100, digits % 100);
    } catch (DateTimeException e) {
      throw Refusal.invalid("init-time", "must be a time as hhmmss, but is " + digits);
    }
  }

  private static ZoneOffset offset(BigDecimal hours) {
    if (hours.compareTo(WESTMOST) < 0 || hours.compareTo(EASTMOST) > 0) {
      throw Refusal.invalid("GMT", "must be from -12 to +14, but is " + hours);
    }
    return ZoneOffset.ofTotalSeconds(hours.multiply(SECONDS_PER_HOUR).intValue());
  }

  private static @Nullable BigDecimal positive(String field, @Nullable BigDecimal value) {
    if (value != null && value.signum() <= 0) {
      throw Refusal.invalid(field, "must be above zero, but is " + value);
    }
    return value;
  }
}
