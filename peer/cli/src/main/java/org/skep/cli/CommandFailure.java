package org.skep.cli;

/** A command cannot be carried out. The message is one line for the person who asked. */
final class CommandFailure extends RuntimeException {
  CommandFailure(String message) {
    super(message);
  }

  CommandFailure(String message, Throwable cause) {
    super(message, cause);
  }
}
