package org.skep.ejb.monitoring;

import java.util.Locale;

/** The EJB timers of a node, as the metrics, the log and the liveness check name them. */
public enum TimerName {
  EXPIRY,
  BROKER,
  STATISTICS,
  REFRESH,
  DATABASE_PROBE;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
