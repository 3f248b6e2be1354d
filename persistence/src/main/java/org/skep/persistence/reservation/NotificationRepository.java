package org.skep.persistence.reservation;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import org.skep.persistence.database.Sql;

/**
 * Stores the notifications that are still to be delivered. A notification is deleted with its
 * reservation.
 */
@ApplicationScoped
public class NotificationRepository {
  @Inject Sql sql;

  public void add(ReservationId reservation) {
    sql.update(
        "insert into notification (reservation_id, due_at) values (?, now()) on conflict do nothing",
        reservation);
  }

  /**
   * Claims the due notifications for this node, and schedules their next attempts. The delay
   * doubles each time, up to an hour.
   */
  public List<ReservationId> claimDue(Duration firstDelay, int limit) {
    return sql.list(
        """
        update notification set attempts = attempts + 1,
          due_at = now() + least(3600, ? * 2 ^ least(attempts, 12)) * interval '1 s'
        where reservation_id in (
          select reservation_id from notification where due_at <= now()
          order by due_at limit ? for update skip locked)
        returning reservation_id
        """,
        row -> new ReservationId(row.text("reservation_id")),
        firstDelay,
        limit);
  }

  public void remove(ReservationId reservation) {
    sql.update("delete from notification where reservation_id = ?", reservation);
  }
}
