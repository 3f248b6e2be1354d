package org.skep.persistence.time;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Produces;
import java.time.Clock;

/**
 * Supplies the machine's clocks. All other server code injects them, so a test can set the time.
 */
@ApplicationScoped
public class SystemTime {
  @Produces
  Clock clock() {
    return Clock.systemUTC();
  }

  @Produces
  Ticker ticker() {
    return System::nanoTime;
  }
}
