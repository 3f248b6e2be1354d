package org.skep.persistence.overlay;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.skep.persistence.access.AdmissionBasis;
import org.skep.persistence.access.Principal;
import org.skep.persistence.database.PageRange;
import org.skep.persistence.database.PeerKey;
import org.skep.persistence.database.Script;
import org.skep.persistence.database.Sql;
import org.skep.persistence.journal.RosterChange;
import org.skep.persistence.journal.RosterJournal;
import org.skep.vocabulary.Endpoint;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;

/** The memberships. A lapsed one stays in the table until it is swept or replaced. */
@ApplicationScoped
public class MembershipRepository {
  @Inject Sql sql;
  @Inject RosterJournal journal;

  /** An endpoint in an overlay, which only one BitTorrent client can have. */
  public record OverlayEndpoint(OverlayId overlay, Endpoint endpoint) {
    String lockName() {
      return "endpoint\n" + overlay + "\n" + endpoint;
    }
  }

  public Optional<Membership> find(PeerKey key) {
    return sql.first(
        "select * from membership where overlay_id = ? and peer_id = ?",
        Membership::new,
        key.overlay(),
        key.peer());
  }

  /** A live membership of the owner's, if it has any in the overlay. */
  public Optional<Membership> anyOf(OverlayId overlay, Principal owner) {
    return sql.first(
        """
        select * from membership
        where overlay_id = ? and owner = ? and expires_at > clock_timestamp() limit 1
        """,
        Membership::new,
        overlay,
        owner);
  }

  /** The live members that have one of the ids, or may be at one of the addresses. */
  public List<Membership> matching(
      OverlayId overlay, Collection<PeerId> ids, Collection<IpAddress> addresses) {
    return sql.list(
        """
        select * from membership where overlay_id = ? and expires_at > clock_timestamp()
          and (peer_id = any (?) or array[address, other_address, claimed_from] && ?::text[])
        """,
        Membership::new,
        overlay,
        ids,
        addresses);
  }

  /**
   * Removes the BitTorrent members whose endpoints new members have taken. A client draws a new
   * peer id when it restarts.
   *
   * @return for each removed member, the new member that replaced it
   */
  public Map<PeerKey, PeerKey> displace(Map<OverlayEndpoint, PeerId> newcomers) {
    if (newcomers.isEmpty()) {
      return Map.of();
    }
    List<OverlayEndpoint> endpoints = List.copyOf(newcomers.keySet());
    sql.run(new Script().lock(endpoints.stream().map(OverlayEndpoint::lockName).toList()));
    Map<PeerKey, PeerKey> displaced =
        sql.map(
            """
            with taken as materialized (
              select m.ctid, m.overlay_id, m.peer_id, newcomer
              from unnest(?::text[], ?::text[], ?::int[], ?::text[]) as s (overlay_id, address, port, newcomer),
                lateral (
                  select ctid, overlay_id, peer_id from membership
                  where (overlay_id, address, port) = (s.overlay_id, s.address, s.port)
                    and door = 'BITTORRENT' and peer_id <> newcomer for update skip locked) as m
            ), gone as (
              delete from membership where ctid = any (array(select ctid from taken)) returning ctid
            )
            select overlay_id, peer_id, newcomer from taken join gone using (ctid)
            """,
            PeerKey::new,
            row ->
                new PeerKey(
                    new OverlayId(row.text("overlay_id")), new PeerId(row.text("newcomer"))),
            endpoints.stream().map(OverlayEndpoint::overlay).toList(),
            endpoints.stream().map(taken -> taken.endpoint().address()).toList(),
            endpoints.stream().map(taken -> taken.endpoint().port()).toList(),
            endpoints.stream().map(newcomers::get).toList());
    displaced.keySet().forEach(key -> journal.note(RosterChange.of(key)));
    return displaced;
  }

  /** Removes the members that the overlay's newly narrowed rule does not admit. */
  public void evictFrom(Overlay overlay) {
    sql.update(
        "delete from membership where overlay_id = ? and " + AdmissionBasis.VOIDED,
        overlay.id(),
        overlay.access().listed());
    journal.note(RosterChange.wholeOf(overlay.id()));
  }

  /** Deletes the memberships in one page range that lapsed before the time. */
  public Optional<PageRange> sweep(Instant lapsedBefore, PageRange pages) {
    sql.update(
        """
        delete from membership where ctid = any (array(
          select ctid from membership where ctid >= ?::tid and ctid < ?::tid and expires_at <= ?
          for update skip locked))
        """,
        pages.start(),
        pages.end(),
        lapsedBefore);
    return pages.next(sql.pagesOf("membership"));
  }
}
