package org.skep.ejb.transaction;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.skep.vocabulary.Refusal;

/** The result of one request in a shared commit: a value, or an exception to throw. */
public final class Outcome<R> {
  private final Supplier<R> result;

  private Outcome(Supplier<R> result) {
    this.result = result;
  }

  /**
   * The work must not change anything before it refuses, because the commit goes ahead for the
   * other requests.
   */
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

  /** Applies the next step, unless this one was refused. */
  public <S> Outcome<S> then(Function<R, S> step) {
    return of(() -> step.apply(get()));
  }

  public Optional<Refusal> refusal() {
    try {
      get();
      return Optional.empty();
    } catch (Refusal refusal) {
      return Optional.of(refusal);
    }
  }

  /** Streams the value, or nothing if the request was refused. */
  public Stream<R> stream() {
    try {
      return Stream.of(get());
    } catch (Refusal refusal) {
      return Stream.empty();
    }
  }
}
