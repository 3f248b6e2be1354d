package org.skep.faults;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.skep.harness.HttpReply;

/** One kind of write, which a caller repeats with rising numbers, and the way to read it back. */
public interface Workload {

  /** Sends a caller's request of this number. Numbers start at 0. */
  HttpReply send(String caller, int number);

  /**
   * How many of the caller's requests the server shows the effect of. It fails where it finds a gap
   * among them, or a part of one.
   */
  int applied(String caller, int sent);

  /** Checks what the server sums over callers, once each has been through {@link #applied}. */
  default void assertTotals() {}

  /** The requests before the first whose effect is missing. */
  static int unbroken(int sent, IntPredicate isThere) {
    return (int) IntStream.range(0, sent).takeWhile(isThere).count();
  }
}
