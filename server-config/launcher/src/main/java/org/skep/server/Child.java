package org.skep.server;

import java.io.IOException;

/** A program that the {@link Supervisor} runs. */
interface Child {
  /** Names its log, its pid file and the lines that speak of it. */
  String name();

  /** Prepares a start. Called again before each restart. */
  ProcessBuilder command() throws IOException, InterruptedException;

  /** Asked again and again during a start; throws a {@link Failure} once there is no hope. */
  boolean isReady(LogFile log) throws IOException, InterruptedException;

  /** Why it ended during a start. */
  default String explainExit(LogFile log) throws IOException {
    return log.lastComplaint();
  }

  /** Whether the others can ride out its restart. */
  default boolean isRestartable() {
    return false;
  }

  /** The signal that asks it to stop in good order. */
  default Signal stopSignal() {
    return Signal.TERM;
  }

  /** The signals that a child is asked to stop with. */
  enum Signal {
    TERM,
    INT
  }
}
