package org.skep.persistence.content;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import jakarta.persistence.PersistenceContext;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.skep.persistence.database.Page;
import org.skep.persistence.database.Sql;
import org.skep.vocabulary.ContentId;
import org.skep.vocabulary.InfoHash;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Text;

/** The index entries. A transaction that locks an entry and its overlay takes the overlay first. */
@ApplicationScoped
public class ContentRepository {
  @PersistenceContext EntityManager entities;
  @Inject Sql sql;

  public void add(Content content) {
    entities.persist(content);
  }

  public Optional<Content> find(ContentId id) {
    return Optional.ofNullable(entities.find(Content.class, id.value()));
  }

  public Content require(ContentId id) {
    return find(id).orElseThrow(() -> missing(id));
  }

  /** Keeps the entry and its files as they are until the transaction ends. */
  public Content requireHeld(ContentId id) {
    return select("select * from content where id = ?1 for key share", id.value()).stream()
        .findFirst()
        .orElseThrow(() -> missing(id));
  }

  /** An entry's overlay never changes, so this needs no lock. */
  public OverlayId overlayOf(ContentId id) {
    return sql.first(
            "select overlay_id from content where id = ?",
            row -> new OverlayId(row.text("overlay_id")),
            id)
        .orElseThrow(() -> missing(id));
  }

  /** Locks the entry for a change, waiting for the transactions that hold it. */
  public Content requireLocked(ContentId id) {
    return Optional.ofNullable(
            entities.find(Content.class, id.value(), LockModeType.PESSIMISTIC_WRITE))
        .orElseThrow(() -> missing(id));
  }

  public List<Content> lockAllOf(OverlayId overlay) {
    return select(
        "select * from content where overlay_id = ?1 order by id for update", overlay.value());
  }

  public Optional<Content> firstOf(OverlayId overlay) {
    return select("select * from content where overlay_id = ?1 order by position limit 1", overlay)
        .stream()
        .findFirst();
  }

  /**
   * Finds the entries with these hashes, and keeps their overlays unchanged until the transaction
   * ends.
   */
  public Map<InfoHash, TrackedContent> holdTracked(Collection<InfoHash> hashes) {
    return sql.map(
        """
        select info_hash, c.id, overlay_id, o.id is not null as here,
          c.access <> 'OPEN' or o.access <> 'OPEN' as closed
        from content c left join lateral (
          select id, access from overlay where id = c.overlay_id for key share) as o on true
        where info_hash = any (?)
        """,
        row -> new InfoHash(row.text("info_hash")),
        row ->
            new TrackedContent(
                new ContentId(row.text("id")),
                new OverlayId(row.text("overlay_id")),
                row.flag("here"),
                row.flag("closed")),
        hashes);
  }

  public Page<Content> matching(ContentCriteria query, Page.Request page) {
    // No id is empty, so the empty text can stand for "any".
    List<Content> found =
        select(
            """
            select * from content
            where position > ?1 and ?2 in ('', id) and strpos(folded_title, ?3) > 0
              and ?4 in ('', owner_label) and ?5 in ('', overlay_id)
            order by position limit ?6
            """,
            page.after(),
            query.id().map(ContentId::value).orElse(""),
            query.title().map(Text::fold).orElse(""),
            query.ownerLabel().map(PeerId::value).orElse(""),
            query.overlay().map(OverlayId::value).orElse(""),
            page.limit() + 1);
    return Page.of(found, page, Content::position);
  }

  /** Deletes an entry together with its files and announce keys. */
  public void remove(Content content) {
    entities.remove(content);
  }

  private List<Content> select(String statement, Object... parameters) {
    return sql.entities(Content.class, statement, parameters);
  }

  private static Refusal missing(ContentId id) {
    return Refusal.notFound("content", id);
  }

  /** Those of the entries that are closed by a rule of their own. */
  public Set<ContentId> closedAmong(Collection<ContentId> ids) {
    return ids.isEmpty()
        ? Set.of()
        : Set.copyOf(
            sql.list(
                "select id from content where id = any (?) and access <> 'OPEN'",
                row -> new ContentId(row.text("id")),
                ids));
  }

  /** The overlay's entry, if it has only one and that one is closed. */
  public Optional<ContentId> onlyClosedIn(OverlayId overlay) {
    return sql.first(
        """
        select min(id) as id from (select id, access from content where overlay_id = ? limit 2) as few
        having count(*) = 1 and bool_and(access <> 'OPEN')
        """,
        row -> new ContentId(row.text("id")),
        overlay);
  }
}
