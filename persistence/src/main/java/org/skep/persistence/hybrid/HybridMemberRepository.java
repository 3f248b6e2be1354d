package org.skep.persistence.hybrid;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import jakarta.persistence.PersistenceContext;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.skep.persistence.access.AdmissionBasis;
import org.skep.persistence.access.Principal;
import org.skep.persistence.database.Lease;
import org.skep.persistence.database.PeerKey;
import org.skep.persistence.database.Sql;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;

/** The members of hybrid overlays. */
@ApplicationScoped
public class HybridMemberRepository {
  private static final String LIVE =
      " from hybrid_member where overlay_id = ? and expires_at > now()";

  private static final String LOCK = PeerKey.lockingRowsOf("hybrid_member");

  @PersistenceContext EntityManager entities;
  @Inject Sql sql;

  /** Locks a member, live or not. The expiry timer skips a locked row. */
  public Optional<HybridMember> lock(PeerKey key) {
    return Optional.ofNullable(
        entities.find(HybridMember.class, key, LockModeType.PESSIMISTIC_WRITE));
  }

  /** Locks and returns those of the members that exist, live or not. */
  public Map<PeerKey, HybridMember> lock(Collection<PeerKey> keys) {
    List<PeerKey> ordered =
        keys.stream().distinct().sorted(Comparator.comparing(PeerKey::lockName)).toList();
    return sql
        .entities(HybridMember.class, LOCK, PeerKey.overlaysOf(ordered), PeerKey.peersOf(ordered))
        .stream()
        .collect(Collectors.toMap(HybridMember::key, Function.identity()));
  }

  /** The live member with that id or, given a bare name, the newest of that name. */
  public Optional<HybridMember> named(PeerKey key) {
    return sql
        .entities(
            HybridMember.class,
            """
            select * from hybrid_member
            where overlay_id = ?1 and ?2 in (peer_id, name) and expires_at > now()
            order by peer_id = ?2 desc, ticket desc limit 1
            """,
            key.overlay(),
            key.peer())
        .stream()
        .findFirst();
  }

  public boolean hasAnyOf(OverlayId overlay, Principal owner) {
    return sql.first("select" + LIVE + " and owner = ? limit 1", row -> true, overlay, owner)
        .isPresent();
  }

  public long count(OverlayId overlay) {
    return sql.one("select count(*) as members" + LIVE, row -> row.number("members"), overlay);
  }

  /** Returns the live members, oldest ticket first. */
  public List<TreeNode> nodes(OverlayId overlay) {
    return sql.list(
        "select peer_id, ticket, address, source, display_name, links, reported_at, offered"
            + LIVE
            + " order by ticket",
        row ->
            new TreeNode(
                new PeerId(row.text("peer_id")),
                row.number("ticket"),
                row.text("address"),
                new IpAddress(row.text("source")),
                row.optionalText("display_name"),
                row.texts("links").stream().map(PeerId::new).toList(),
                row.optionalInstant("reported_at"),
                row.optionalText("offered").map(PeerId::new)),
        overlay);
  }

  public void add(HybridMember member) {
    entities.persist(member);
  }

  public void remove(HybridMember member) {
    entities.remove(member);
    // A new member may take the same key in this transaction.
    entities.flush();
  }

  /**
   * Removes those who are blocked and, if a list has been set, those whom only a list could admit.
   */
  public void evictFrom(HybridOverlay overlay, boolean listWasSet) {
    List<PeerId> kept = new ArrayList<>(overlay.access().listed());
    kept.add(overlay.ownership().name());
    sql.update(
        "delete from hybrid_member where overlay_id = ? and (name = any (?) or (? and %s))"
            .formatted(AdmissionBasis.VOIDED),
        overlay.id(),
        overlay.blocked(),
        listWasSet && overlay.access().isClosed(),
        kept);
  }

  public int sweep(Instant lapsedBefore, int limit) {
    return sql.update(
        """
        delete from hybrid_member where (overlay_id, peer_id) in (
          select overlay_id, peer_id from hybrid_member where expires_at <= ?
          limit ? for update skip locked)
        """,
        lapsedBefore,
        limit);
  }

  public void grantGrace(Instant liveAt) {
    sql.withLongTimeout(() -> sql.update(Lease.graceFor("hybrid_member"), liveAt));
  }
}
