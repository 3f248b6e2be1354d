package org.skep.ejb.identity;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.skep.persistence.time.Ticker;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Text;

/**
 * Doubles the wait after each further failed login. Failures are counted for each name at each
 * address, so that an attacker cannot lock a user out from elsewhere. They are also counted for the
 * address alone, with a much higher allowance, because thousands of users may share one.
 */
final class LoginThrottle {
  private static final int FREE_FOR_A_NAME = 5;
  private static final int FREE_FOR_AN_ADDRESS = 200;
  private static final int MOST_DOUBLINGS = 8;

  private record Source(Optional<String> name, IpAddress address) {}

  private record Failures(int count, Instant last) {
    Instant barredUntil(int free) {
      return count < free
          ? Instant.MIN
          : last.plusSeconds(1L << Math.min(count - free, MOST_DOUBLINGS));
    }
  }

  private final Cache<Source, Failures> failures;

  LoginThrottle(Ticker ticker) {
    failures =
        Caffeine.newBuilder()
            .executor(Runnable::run)
            .ticker(ticker::nanos)
            .expireAfterWrite(Duration.ofMinutes(15))
            .maximumSize(100_000)
            .build();
  }

  void check(String name, IpAddress from, Instant now) {
    check(named(name, from), FREE_FOR_A_NAME, now);
    check(new Source(Optional.empty(), from), FREE_FOR_AN_ADDRESS, now);
  }

  void failed(String name, IpAddress from, Instant now) {
    for (Source source : List.of(named(name, from), new Source(Optional.empty(), from))) {
      failures
          .asMap()
          .merge(source, new Failures(1, now), (was, one) -> new Failures(was.count() + 1, now));
    }
  }

  /**
   * A success cancels one failure of the address, so that the typing errors of a whole office never
   * add up to a block.
   */
  void succeeded(String name, IpAddress from) {
    failures.invalidate(named(name, from));
    failures
        .asMap()
        .computeIfPresent(
            new Source(Optional.empty(), from),
            (source, was) -> new Failures(Math.max(0, was.count() - 1), was.last()));
  }

  private void check(Source source, int free, Instant now) {
    Failures known = failures.getIfPresent(source);
    if (known != null && known.barredUntil(free).isAfter(now)) {
      long seconds = Duration.between(now, known.barredUntil(free)).toSeconds() + 1;
      throw new Refusal(
          Refusal.Kind.THROTTLED, "too many failed logins; try again in " + seconds + " s");
    }
  }

  private static Source named(String name, IpAddress from) {
    return new Source(Optional.of(Text.fold(name.substring(name.indexOf('\\') + 1).strip())), from);
  }
}
