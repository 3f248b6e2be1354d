package org.skep.persistence.overlay;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import jakarta.persistence.PersistenceContext;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.skep.persistence.database.Page;
import org.skep.persistence.database.Sql;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Refusal;

/**
 * The overlays. A transaction that locks an overlay and some of its members takes the overlay
 * first.
 */
@ApplicationScoped
public class OverlayRepository {
  @PersistenceContext EntityManager entities;
  @Inject Sql sql;

  public void add(Overlay overlay) {
    entities.persist(overlay);
  }

  public Optional<Overlay> find(OverlayId id) {
    return Optional.ofNullable(entities.find(Overlay.class, id.value()));
  }

  public Overlay require(OverlayId id) {
    return find(id).orElseThrow(() -> missing(id));
  }

  /** Keeps the overlay as it is until the transaction ends. Many can hold it at once. */
  public Optional<Overlay> hold(OverlayId id) {
    return sql
        .entities(Overlay.class, "select * from overlay where id = ?1 for key share", id)
        .stream()
        .findFirst();
  }

  /** Holds and returns those of the overlays that exist. */
  public Map<OverlayId, Overlay> hold(Collection<OverlayId> ids) {
    return sql
        .entities(Overlay.class, "select * from overlay where id = any (?1) for key share", ids)
        .stream()
        .collect(Collectors.toMap(Overlay::id, Function.identity()));
  }

  public Overlay requireHeld(OverlayId id) {
    return hold(id).orElseThrow(() -> missing(id));
  }

  /** Locks the overlay for a change, waiting for the transactions that hold it. */
  public Optional<Overlay> lock(OverlayId id) {
    return Optional.ofNullable(
        entities.find(Overlay.class, id.value(), LockModeType.PESSIMISTIC_WRITE));
  }

  public Overlay requireLocked(OverlayId id) {
    return lock(id).orElseThrow(() -> missing(id));
  }

  public Page<OverlayId> ids(Optional<PeerId> ownerLabel, Page.Request page) {
    record Listed(OverlayId id, long position) {}
    List<Listed> found =
        sql.list(
            """
            select id, position from overlay
            where position > ? and owner_label = coalesce(?, owner_label)
            order by position limit ?
            """,
            row -> new Listed(new OverlayId(row.text("id")), row.number("position")),
            page.after(),
            ownerLabel.orElse(null),
            page.limit() + 1);
    return Page.of(found, page, Listed::position).map(Listed::id);
  }

  /** Deletes an overlay together with its memberships. */
  public void remove(Overlay overlay) {
    entities.remove(overlay);
  }

  private static Refusal missing(OverlayId id) {
    return Refusal.notFound("overlay", id);
  }
}
