package org.skep.ejb.audit;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.skep.persistence.access.Caller;
import org.skep.persistence.access.Principal;
import org.skep.persistence.time.Ticker;

/**
 * Limits the audit entries for one caller's refusals, so that nobody can fill the database by being
 * refused.
 */
@ApplicationScoped
public class RefusalBudget {
  private static final int PER_MINUTE = 120;

  @Inject Ticker ticker;

  private final LoadingCache<Principal, AtomicInteger> noted =
      Caffeine.newBuilder()
          .executor(Runnable::run)
          .ticker(() -> ticker.nanos())
          .expireAfterWrite(Duration.ofMinutes(1))
          .maximumSize(100_000)
          .build(caller -> new AtomicInteger());

  boolean allows(Caller caller) {
    return noted.get(caller.principal()).incrementAndGet() <= PER_MINUTE;
  }
}
