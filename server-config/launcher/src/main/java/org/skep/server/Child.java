package org.skep.server;

import java.io.IOException;

/** A program that the {@link Supervisor} runs. */
interface Child {
  /** Returns the name that is used for the child's log, its pid file and messages about it. */
  String name();

  /** Prepares a start. Called again before each restart. */
  ProcessBuilder command() throws IOException, InterruptedException;

  /** Is polled during a start. It throws a {@link LaunchFailure} once the start cannot succeed. */
  boolean isReady(LogFile log) throws IOException, InterruptedException;

  /** Says why the child exited during a start. */
  default String explainExit(LogFile log) throws IOException {
    return log.lastComplaint();
  }

  /** Whether the other children can keep running while this one restarts. */
  default boolean isRestartable() {
    return false;
  }

  /** Returns the signal that makes the child shut down cleanly. */
  default Signal stopSignal() {
    return Signal.TERM;
  }

  /** The signals that a child is asked to stop with. */
  enum Signal {
    TERM,
    INT
  }
}
