package org.skep.ejb.lifecycle;

import java.util.Optional;
import java.util.function.Function;
import org.skep.persistence.database.PageRange;

/**
 * Works through a table over and over, a few page ranges at each tick. Only one timer may call it.
 */
final class TableSweep {
  private static final int RANGES_PER_TICK = 8;

  private PageRange position = PageRange.FIRST;

  /** The step cleans one range and returns the next, or empty at the end of the table. */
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
