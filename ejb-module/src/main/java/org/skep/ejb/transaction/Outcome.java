package org.skep.ejb.transaction;

import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.skep.vocabulary.Refusal;

/** What came of one request among those that share a commit: a value, or what to throw. */
public final class Outcome<R> {
  private final Supplier<R> result;

  private Outcome(Supplier<R> result) {
    this.result = result;
  }

  /** The work must change nothing before it refuses, since the others' commit goes ahead. */
  public static <R> Outcome<R> of(Supplier<R> work) {
    try {
      R value = work.get();
      return new Outcome<>(() -> value);
    } catch (Refusal refusal) {
      return failed(refusal);
    }
  }

  static <R> Outcome<R> failed(RuntimeException failure) {
    return new Outcome<>(
        () -> {
          throw failure;
        });
  }

  public R get() {
    return result.get();
  }

  /** The next step, if this one has succeeded. */
  public <S> Outcome<S> then(Function<R, S> step) {
    return of(() -> step.apply(get()));
  }

  /** The value, unless it was refused. */
  public Stream<R> stream() {
    try {
      return Stream.of(get());
    } catch (Refusal refusal) {
      return Stream.empty();
    }
  }
}
