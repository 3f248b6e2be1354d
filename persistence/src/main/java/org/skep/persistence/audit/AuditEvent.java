package org.skep.persistence.audit;

import java.time.Instant;
import java.util.Optional;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.UserName;

/**
 * Who did what, and when.
 *
 * @param actor empty for a caller without credentials, and for the server
 * @param address empty for the server
 */
public record AuditEvent(
    long position,
    Instant at,
    Optional<UserName> actor,
    Optional<IpAddress> address,
    Verb verb,
    Topic topic,
    String subject,
    String detail) {

  /** What happened. */
  public enum Verb {
    CREATED,
    CHANGED,
    REMOVED,
    REFUSED
  }

  /** What kind of thing it happened to. */
  public enum Topic {
    OVERLAY,
    MEMBER,
    CONTENT,
    HYBRID_OVERLAY,
    SITES,
    TOKEN,
    EDGE,
    RESERVATION,
    SESSION,
    REQUEST
  }
}
