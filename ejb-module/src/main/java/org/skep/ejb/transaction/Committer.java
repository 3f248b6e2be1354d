package org.skep.ejb.transaction;

import java.util.function.Supplier;

/** Runs the transactions of a {@link SharedCommit}. */
interface Committer {
  /**
   * Waits only briefly for locks, since many requests wait behind it.
   *
   * @throws RolledBack if the work failed and may succeed alone; any other failure may have been
   *     committed
   */
  <T> T shared(Supplier<T> work);

  <T> T alone(Supplier<T> work);
}
