package org.skep.cli.publish;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Publishing cannot go on. The message is one line for the person who asked. */
public final class PublishException extends RuntimeException {
  PublishException(String message) {
    super(message);
  }

  PublishException(String message, Throwable cause) {
    super(message, cause);
  }

  /** Says why a file could not be used, which the JDK often leaves to the exception's type. */
  public static PublishException cannot(String verb, Path path, IOException cause) {
    return new PublishException("cannot " + verb + " " + path + ": " + why(cause), cause);
  }

  static PublishException changed(Path path) {
    return new PublishException(path + " changed while it was read; publish it once it is at rest");
  }

  private static String why(IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    }
    String reason = cause instanceof FileSystemException e ? e.getReason() : cause.getMessage();
    return requireNonNullElse(reason, cause.getClass().getSimpleName());
  }
}
