package org.skep.persistence.audit;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.skep.persistence.access.Caller;
import org.skep.persistence.access.Principal;
import org.skep.persistence.database.Page;
import org.skep.persistence.database.Row;
import org.skep.persistence.database.Sql;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.Text;
import org.skep.vocabulary.UserName;

/**
 * Stores the audit trail. An event is written in the same transaction as its change, so both are
 * committed or neither.
 */
@ApplicationScoped
public class AuditRepository {
  private static final int LONGEST_TEXT = 1_000;

  @Inject Sql sql;

  public void note(
      Caller caller, AuditEvent.Verb verb, AuditEvent.Topic topic, Object subject, String detail) {
    insert(caller.name().orElse(null), caller.address(), verb, topic, subject, detail);
  }

  /** Records the outcome of an earlier request, in its requester's name. */
  public void noteFor(
      Principal requester,
      Optional<IpAddress> address,
      AuditEvent.Verb verb,
      AuditEvent.Topic topic,
      Object subject,
      String detail) {
    UserName actor = requester.isUser() ? new UserName(requester.label()) : null;
    insert(actor, address.orElse(null), verb, topic, subject, detail);
  }

  /** Records a decision that the server made by itself. */
  public void noteOwn(AuditEvent.Verb verb, AuditEvent.Topic topic, Object subject, String detail) {
    insert(null, null, verb, topic, subject, detail);
  }

  /** Lists events, newest first. The text matches part of the actor, the subject or the detail. */
  public Page<AuditEvent> matching(Optional<String> text, Page.Request page) {
    List<AuditEvent> found =
        sql.list(
            """
            select * from audit_event
            where position < ? and strpos(lower(concat_ws(' ', actor, address, verb, topic, subject, detail)), lower(?)) > 0
            order by position desc limit ?
            """,
            AuditRepository::event,
            page.after() == 0 ? Long.MAX_VALUE : page.after(),
            text.orElse(""),
            page.limit() + 1);
    return Page.of(found, page, AuditEvent::position);
  }

  public int sweep(Instant before, int limit) {
    return sql.update(
        """
        delete from audit_event where position in (
          select position from audit_event where at < ? limit ? for update skip locked)
        """,
        before,
        limit);
  }

  private void insert(
      @Nullable UserName actor,
      @Nullable IpAddress address,
      AuditEvent.Verb verb,
      AuditEvent.Topic topic,
      Object subject,
      String detail) {
    sql.update(
        """
        insert into audit_event (actor, address, verb, topic, subject, detail)
        values (?, ?, ?, ?, left(?, ?), left(?, ?))
        """,
        actor,
        address,
        verb,
        topic,
        Text.printable(subject.toString()),
        LONGEST_TEXT,
        Text.printable(detail),
        LONGEST_TEXT);
  }

  private static AuditEvent event(Row row) throws SQLException {
    return new AuditEvent(
        row.number("position"),
        row.instant("at"),
        row.optionalText("actor").map(UserName::new),
        row.optionalText("address").map(IpAddress::new),
        AuditEvent.Verb.valueOf(row.text("verb")),
        AuditEvent.Topic.valueOf(row.text("topic")),
        row.text("subject"),
        row.text("detail"));
  }
}
