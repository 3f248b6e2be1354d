package org.skep.web.http;

import java.sql.SQLException;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.transaction.xa.XAException;
import org.skep.vocabulary.Refusal;

/** Unwraps the container's exceptions to find the refusal that the sender may be told. */
public final class Faults {
  public static final int RETRY_SECONDS = 5;
  public static final String OWN_FAULT = "the server failed; its log has the cause";
  private static final int DEEPEST_CAUSE = 20;

  /** SQL states for a lost connection, a conflict worth retrying, no resources, and a shutdown. */
  private static final Pattern PASSING = Pattern.compile("(08|40|53|57).*");

  private Faults() {}

  /** Returns empty for an internal fault, whose details belong only in the log. */
  public static Optional<Refusal> refusalIn(Throwable thrown) {
    return Stream.iterate(thrown, Objects::nonNull, Throwable::getCause)
        .limit(DEEPEST_CAUSE)
        .flatMap(cause -> asRefusal(cause).stream())
        .findFirst();
  }

  static Refusal databaseDown() {
    return new Refusal(Refusal.Kind.UNAVAILABLE, "the database is not available; try again soon");
  }

  private static Optional<Refusal> asRefusal(Throwable cause) {
    if (cause instanceof Refusal refusal) {
      return Optional.of(refusal);
    }
    // When the database never answers a commit, Payara throws an XAException without the driver's
    // exception.
    if (cause instanceof XAException || (cause instanceof SQLException sql && isPassing(sql))) {
      return Optional.of(databaseDown());
    }
    return Optional.empty();
  }

  /** The pool's own failures, such as having no connection to give, carry no state. */
  private static boolean isPassing(SQLException failure) {
    return failure.getSQLState() == null || PASSING.matcher(failure.getSQLState()).matches();
  }
}
