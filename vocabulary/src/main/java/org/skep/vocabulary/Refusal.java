package org.skep.vocabulary;

import jakarta.ejb.ApplicationException;
import java.util.function.Supplier;

/**
 * A request that is not carried out, with a message that its sender may see. Nothing has changed
 * when it is thrown. Each door turns the kind into its own protocol's form.
 */
@ApplicationException(rollback = true)
public class Refusal extends RuntimeException {

  /** Why the request was refused. */
  public enum Kind {
    INVALID,
    TOO_LARGE,
    UNAUTHENTICATED,
    FORBIDDEN,
    THROTTLED,
    NOT_FOUND,
    CONFLICT,
    /** It is in order, but there is no capacity, quota or edge for it. */
    DECLINED,
    SWITCHED_OFF,
    UNAVAILABLE
  }

  private final Kind kind;

  public Refusal(Kind kind, String reason) {
    // A refusal is an answer and not a fault, so it carries no stack trace.
    super(reason, null, false, false);
    this.kind = kind;
  }

  /** Bad input. The cause follows the field's name: "port" and "must be a number". */
  public static Refusal invalid(String field, String cause) {
    return new Refusal(Kind.INVALID, field + ": " + cause);
  }

  public static Refusal missing(String field) {
    return invalid(field, "is required");
  }

  public static Refusal notFound(String what, Object id) {
    return new Refusal(Kind.NOT_FOUND, "there is no " + what + " " + Text.quote(id));
  }

  public static Refusal conflict(String reason) {
    return new Refusal(Kind.CONFLICT, reason);
  }

  public static Refusal declined(String reason) {
    return new Refusal(Kind.DECLINED, reason);
  }

  /** Ends the refusal of something that is over a limit which an operator can change. */
  public static String raisedBy(String setting) {
    return "; the server's setting " + setting + " raises this limit";
  }

  /** Builds a value, and blames the field if the value's constructor objects. */
  public static <T> T naming(String field, Supplier<T> value) {
    try {
      return value.get();
    } catch (IllegalArgumentException e) {
      throw invalid(field, String.valueOf(e.getMessage()));
    }
  }

  public Kind kind() {
    return kind;
  }

  public String reason() {
    return String.valueOf(getMessage());
  }
}
