package org.skep.ejb.settings;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.logging.Logger;
import org.skep.vocabulary.Text;

/** Keeps a mistake in a running server's settings from failing its requests. */
final class LastGoodValues {
  private static final Logger LOG = Logger.getLogger(LastGoodValues.class.getName());

  private final Map<String, Reading> readings = new ConcurrentHashMap<>();

  /** The text that was last seen, whether it was good, and the value in force. */
  private record Reading(String seen, boolean good, Object value) {}

  /**
   * Returns the parsed value. For a bad value it returns the last good one, and throws only if
   * there has never been one.
   */
  @SuppressWarnings("unchecked") // Each setting's reading holds what that setting parsed.
  <T> T read(Setting<T> setting, String text) {
    Reading last = readings.get(setting.name());
    if (last != null && last.seen().equals(text)) {
      return (T) last.value();
    }
    try {
      T value = setting.parse(text);
      readings.put(setting.name(), new Reading(text, true, value));
      return value;
    } catch (IllegalStateException bad) {
      if (last == null) {
        throw bad;
      }
      readings.put(setting.name(), new Reading(text, false, last.value()));
      LOG.severe(() -> Text.printable(bad.getMessage() + "; its earlier value stays in force"));
      return (T) last.value();
    }
  }

  int refused() {
    return (int) readings.values().stream().filter(each -> !each.good()).count();
  }
}
