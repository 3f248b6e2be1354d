package org.skep.web.monitoring;

import static java.util.Objects.requireNonNullElse;

import java.util.Map;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.stream.Stream;

/**
 * Adds the request's id to what Skep logs while serving it. A handler, unlike a filter, sees the
 * records of the loggers below its own, and sees them before the server's handlers do.
 */
final class LogTagger extends Handler {
  private static final ThreadLocal<RequestId> CURRENT = new ThreadLocal<>();

  void begin(RequestId id) {
    CURRENT.set(id);
  }

  void end() {
    CURRENT.remove();
  }

  @Override
  public void publish(LogRecord entry) {
    RequestId id = CURRENT.get();
    if (id != null) {
      // Payara's JSON formatter makes fields of a map among the parameters.
      Object[] given = requireNonNullElse(entry.getParameters(), new Object[0]);
      entry.setParameters(
          Stream.concat(Stream.of(given), Stream.of(Map.of("RequestId", id.value()))).toArray());
      entry.setMessage(entry.getMessage() + " [" + id.value() + "]");
    }
  }

  @Override
  public void flush() {
    // It writes nothing.
  }

  @Override
  public void close() {
    // It holds nothing.
  }
}
