package org.skep.protocol.admin;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.UserName;

/** A page of the audit trail, newest first. */
public record AuditList(List<Event> events) {

  /**
   * One event.
   *
   * @param actor left out for a caller without credentials; with the address, for the server itself
   */
  public record Event(
      Instant at,
      @Nullable UserName actor,
      @Nullable IpAddress address,
      String verb,
      String topic,
      String subject,
      String detail) {}
}
