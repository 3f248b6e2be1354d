package org.skep.persistence.database;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/**
 * One page of a list that is ordered by creation.
 *
 * @param next where the following page starts, if there is one
 */
public record Page<T>(List<T> items, Optional<Request> next) {

  /** Up to {@code limit} items whose position is beyond {@code after}. */
  public record Request(long after, int limit) {}

  /** Cuts a page from the result of a query that asked for one item more than the limit. */
  public static <T> Page<T> of(List<T> found, Request request, ToLongFunction<T> position) {
    if (found.size() <= request.limit()) {
      return new Page<>(found, Optional.empty());
    }
    List<T> items = found.subList(0, request.limit());
    long last = position.applyAsLong(items.get(items.size() - 1));
    return new Page<>(items, Optional.of(new Request(last, request.limit())));
  }

  public <U> Page<U> map(Function<T, U> change) {
    return new Page<>(items.stream().map(change).toList(), next);
  }
}
