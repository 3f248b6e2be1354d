package org.skep.ejb.settings;

import static org.skep.ejb.settings.Parsers.number;
import static org.skep.ejb.settings.Parsers.seconds;
import static org.skep.ejb.settings.Setting.define;

import java.time.Duration;

/** The settings that bound what one node takes on at once. */
public final class LoadSettings {
  private static final int MOST_THREADS = 10_000;

  public static final Setting<Integer> REQUESTS =
      define("load.requests", "112", number(1, MOST_THREADS));
  public static final Setting<Integer> SENDERS =
      define("load.senders", "32", number(1, MOST_THREADS));
  public static final Setting<Integer> READERS =
      define("load.readers", "16", number(1, MOST_THREADS));
  public static final Setting<Integer> MEMORY =
      define("load.memory", "50331648", number(1024, Integer.MAX_VALUE));
  public static final Setting<Duration> WAIT = define("load.wait", "5", seconds(0, 60));

  private LoadSettings() {}
}
