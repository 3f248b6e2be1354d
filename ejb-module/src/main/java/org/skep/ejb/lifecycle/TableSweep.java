package org.skep.ejb.lifecycle;

import java.util.Optional;
import java.util.function.Function;
import org.skep.persistence.database.PageRange;

/** Goes round a table, some stretches at each tick of the timer, which alone calls it. */
final class TableSweep {
  private static final int RANGES_PER_TICK = 8;

  private PageRange position = PageRange.FIRST;

  /** The step clears one stretch and gives the next, unless it was the last. */
  void advance(Function<PageRange, Optional<PageRange>> step) {
    for (int i = 0; i < RANGES_PER_TICK; i++) {
      Optional<PageRange> next = step.apply(position);
      position = next.orElse(PageRange.FIRST);
      if (next.isEmpty()) {
        return;
      }
    }
  }
}
