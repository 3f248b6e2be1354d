package org.skep.ejb.outbound;

import java.util.Optional;
import org.skep.persistence.reservation.Quantities;
import org.skep.persistence.reservation.Shortage;
import org.skep.vocabulary.Refusal;

/** An edge did not do what it was asked. */
public final class EdgeFailure extends Exception {

  /** The way in which the call failed. */
  public enum Kind {
    REFUSED,
    /** The edge does not know the reservation. */
    FORGOTTEN,
    /** The edge did not answer, or whatever answered does not know this server. */
    SILENT
  }

  private final Kind kind;
  private final transient Optional<Quantities> left;

  EdgeFailure(Kind kind, String reason, Optional<Quantities> left) {
    super(reason);
    this.kind = kind;
    this.left = left;
  }

  public Kind kind() {
    return kind;
  }

  /** Returns the refusal that the requester is given. */
  public Refusal refusal() {
    String reason = String.valueOf(getMessage());
    return left.<Refusal>map(rest -> new Shortage(reason, rest)).orElse(Refusal.declined(reason));
  }
}
