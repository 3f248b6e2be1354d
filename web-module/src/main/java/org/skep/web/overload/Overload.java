package org.skep.web.overload;

import org.skep.ejb.settings.LoadSettings;
import org.skep.ejb.settings.Setting;
import org.skep.ejb.settings.Settings;
import org.skep.vocabulary.Refusal;

/** What a client is told when a bound is reached. */
public final class Overload {
  private Overload() {}

  public static Refusal refusal() {
    return new Refusal(Refusal.Kind.UNAVAILABLE, "the server is busy; try again soon");
  }

  static TransferLimiter.Bounds bounds(Settings settings, Setting<Integer> permits) {
    return new TransferLimiter.Bounds(
        settings.get(permits), settings.get(LoadSettings.MEMORY), settings.get(LoadSettings.WAIT));
  }
}
