package org.skep.persistence.hybrid;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.skep.persistence.database.Page;
import org.skep.persistence.database.Sql;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Text;

/** Stores the hybrid overlays and their channels. Queries ignore an overlay that has expired. */
@ApplicationScoped
public class HybridOverlayRepository {
  private static final String LIVE =
      "select * from hybrid_overlay where id = ?1 and expires_at > clock_timestamp()";

  @PersistenceContext EntityManager entities;
  @Inject Sql sql;

  public void add(HybridOverlay overlay) {
    entities.persist(overlay);
  }

  public HybridOverlay require(OverlayId id) {
    return one(LIVE, id);
  }

  public Set<OverlayId> liveAmong(Collection<OverlayId> ids) {
    return Set.copyOf(
        sql.list(
            "select id from hybrid_overlay where id = any (?) and expires_at > clock_timestamp()",
            row -> new OverlayId(row.text("id")),
            ids));
  }

  /**
   * Locks the overlay for a change or for drawing a ticket. Members can go on refreshing meanwhile.
   */
  public HybridOverlay requireLocked(OverlayId id) {
    return one(LIVE + " for no key update", id);
  }

  public Page<HybridOverlay> matching(HybridCriteria criteria, Page.Request page) {
    List<HybridOverlay> found =
        sql.entities(
            HybridOverlay.class,
            """
            select * from hybrid_overlay
            where position > ?1 and expires_at > now() and ?2 in ('', id)
              and strpos(folded_title, ?3) > 0 and strpos(folded_description, ?4) > 0
            order by position limit ?5
            """,
            page.after(),
            criteria.id().map(OverlayId::value).orElse(""),
            criteria.title().map(Text::fold).orElse(""),
            criteria.description().map(Text::fold).orElse(""),
            page.limit() + 1);
    return Page.of(found, page, HybridOverlay::position);
  }

  public List<Channel> channelsOf(OverlayId id) {
    return sql.list(
        "select *, source_names is null as any_source from hybrid_channel where overlay_id = ? order by position",
        row ->
            new Channel(
                row.text("id"),
                row.optionalText("type"),
                row.optionalText("attributes"),
                row.flag("any_source")
                    ? Optional.empty()
                    : Optional.of(row.texts("source_names").stream().map(PeerId::new).toList())),
        id);
  }

  public void replaceChannels(OverlayId id, List<Channel> channels) {
    sql.update("delete from hybrid_channel where overlay_id = ?", id);
    List<@Nullable Object[]> rows = new ArrayList<>();
    for (Channel channel : channels) {
      rows.add(
          new @Nullable Object[] {
            id,
            rows.size(),
            channel.id(),
            channel.type().orElseThrow(),
            channel.attributes().orElse(null),
            channel.sources().orElse(null)
          });
    }
    sql.batch("insert into hybrid_channel values (?, ?, ?, ?, ?, ?::text[])", rows);
  }

  /** Deletes an overlay together with its members and channels. */
  public void remove(HybridOverlay overlay) {
    entities.remove(overlay);
  }

  public int sweep(Instant endedBefore, int limit) {
    return sql.update(
        """
        delete from hybrid_overlay where id in (
          select id from hybrid_overlay where expires_at <= ? limit ? for update skip locked)
        """,
        endedBefore,
        limit);
  }

  private HybridOverlay one(String query, OverlayId id) {
    return sql.entities(HybridOverlay.class, query, id).stream()
        .findFirst()
        .orElseThrow(() -> Refusal.notFound("hybrid overlay", id));
  }
}
