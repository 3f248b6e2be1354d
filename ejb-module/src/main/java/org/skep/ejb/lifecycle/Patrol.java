package org.skep.ejb.lifecycle;

import java.util.Optional;
import java.util.function.Function;
import org.skep.persistence.database.Stretch;

/** Goes round a table, some stretches at each tick of the timer, which alone calls it. */
final class Patrol {
  private static final int STRETCHES_PER_TICK = 8;

  private Stretch place = Stretch.FIRST;

  /** The step clears one stretch and gives the next, unless it was the last. */
  void advance(Function<Stretch, Optional<Stretch>> step) {
    for (int i = 0; i < STRETCHES_PER_TICK; i++) {
      Optional<Stretch> next = step.apply(place);
      place = next.orElse(Stretch.FIRST);
      if (next.isEmpty()) {
        return;
      }
    }
  }
}
