package org.skep.ejb.settings;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.logging.Logger;
import org.skep.vocabulary.Text;

/** Keeps a mistake in a running server's settings from failing its requests. */
final class LastGoodValues {
  private static final Logger LOG = Logger.getLogger(LastGoodValues.class.getName());

  private final Map<Setting<?>, Reading> readings = new ConcurrentHashMap<>();

  /** The text that was last seen, and the text in force. */
  private record Reading(String seen, String good) {}

  /** A bad value fails only if the setting has never had a good one. */
  <T> T read(Setting<T> setting, String text) {
    Reading last = readings.get(setting);
    if (last != null && last.seen().equals(text)) {
      return setting.parse(last.good());
    }
    try {
      T value = setting.parse(text);
      readings.put(setting, new Reading(text, text));
      return value;
    } catch (IllegalStateException bad) {
      if (last == null) {
        throw bad;
      }
      readings.put(setting, new Reading(text, last.good()));
      LOG.severe(() -> Text.printable(bad.getMessage() + "; its earlier value stays in force"));
      return setting.parse(last.good());
    }
  }

  int refused() {
    return (int)
        readings.values().stream().filter(each -> !each.seen().equals(each.good())).count();
  }
}
