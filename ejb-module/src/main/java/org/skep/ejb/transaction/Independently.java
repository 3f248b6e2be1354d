package org.skep.ejb.transaction;

import java.util.function.Consumer;
import org.skep.persistence.database.Sql;

/** Works through items that do not depend on each other, so that one bad item holds up no other. */
public final class Independently {
  private Independently() {}

  /**
   * Applies the action to every item, and then throws the first failure, if there was one. An
   * outage of the database ends the work at once, because each further item would wait for it in
   * vain.
   */
  public static <T> void forEach(Iterable<T> items, Consumer<T> action) {
    RuntimeException first = null;
    for (T item : items) {
      try {
        action.accept(item);
      } catch (RuntimeException e) {
        if (Sql.isOutage(e)) {
          throw e;
        }
        first = first == null ? e : first;
      }
    }
    if (first != null) {
      throw first;
    }
  }
}
