package org.skep.persistence.reservation;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import jakarta.persistence.PersistenceContext;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.skep.persistence.database.Lease;
import org.skep.persistence.database.Row;
import org.skep.persistence.database.Sql;
import org.skep.vocabulary.ResourceId;
import org.skep.vocabulary.TokenId;

/** The edges. A transaction that locks an edge and its reservations takes the edge first. */
@ApplicationScoped
public class EdgeRepository {
  @PersistenceContext EntityManager entities;
  @Inject Sql sql;

  public void add(Edge edge) {
    entities.persist(edge);
  }

  public Optional<Edge> find(ResourceId id) {
    return Optional.ofNullable(entities.find(Edge.class, id.value()));
  }

  /** Every booking on an edge takes this lock, which is what keeps it from being overbooked. */
  public Optional<Edge> lock(ResourceId id) {
    return Optional.ofNullable(
        entities.find(Edge.class, id.value(), LockModeType.PESSIMISTIC_WRITE));
  }

  public List<Edge> all() {
    return entities.createQuery("select e from Edge e order by e.id", Edge.class).getResultList();
  }

  /** Claims for this node the live edges that are due for a check or have been silent. */
  public List<ResourceId> claimChecks(Duration period, Duration silence, int limit) {
    return sql.list(
        """
        update edge set checked_at = now(), suspect = suspect or heard_at < now() - ? * interval '1 s'
        where id in (
          select id from edge where alive and (checked_at is null
            or checked_at < now() - ? * interval '1 s'
            or greatest(heard_at, checked_at) < now() - ? * interval '1 s'
            or (not suspect and heard_at < now() - ? * interval '1 s'))
          order by checked_at nulls first limit ? for no key update skip locked)
        returning id
        """,
        EdgeRepository::id,
        silence,
        period,
        silence,
        silence,
        limit);
  }

  /**
   * Whether the edge has fallen silent, and its owner has since registered the same server under a
   * new id.
   */
  public boolean isSuperseded(ResourceId id, Duration silence) {
    return sql.first(
            """
            select from edge e join edge later using (owner, kind, control_url)
            where e.id = ? and e.heard_at < now() - ? * interval '1 s'
              and later.alive and later.registered_at > e.registered_at
            """,
            row -> true,
            id,
            silence)
        .isPresent();
  }

  /** Locks the live edges that last called with this token. */
  public List<Edge> lockUsing(TokenId token) {
    return sql.entities(
        Edge.class,
        "select * from edge where alive and token_id = ?1 order by id for update",
        token);
  }

  public List<ResourceId> lapsed(Instant now) {
    return sql.list("select id from edge where alive and expires_at <= ?", EdgeRepository::id, now);
  }

  /** Deletes the dead edges that no reservation refers to. */
  public int sweep(Instant silentSince) {
    return sql.update(
        """
        delete from edge e where not alive and heard_at < ?
          and not exists (select from reservation where e.id in (edge_id, held_on))
        """,
        silentSince);
  }

  /**
   * Extends the edges' leases after an outage of the server. All edges are then checked, because
   * either side may have missed something.
   */
  public void grantGrace(Instant liveAt) {
    sql.update(Lease.graceFor("edge"), liveAt);
    sql.update("update edge set heard_at = now(), checked_at = null where alive");
  }

  private static ResourceId id(Row row) throws SQLException {
    return new ResourceId(row.text("id"));
  }
}
