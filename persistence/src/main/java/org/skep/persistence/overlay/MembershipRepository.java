package org.skep.persistence.overlay;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import jakarta.persistence.PersistenceContext;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.skep.persistence.access.Pass;
import org.skep.persistence.access.Principal;
import org.skep.persistence.database.Lease;
import org.skep.persistence.database.PeerKey;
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
  @PersistenceContext EntityManager entities;
  @Inject Sql sql;
  @Inject RosterJournal journal;

  /**
   * Takes a peer id for this transaction, whether or not it is a member. The sweep passes over a
   * locked row, so a renewal that finds its membership live cannot lose it.
   */
  public Optional<Membership> lock(PeerKey key) {
    sql.lock(key.lockName());
    journal.note(RosterChange.of(key));
    return Optional.ofNullable(
        entities.find(Membership.class, key, LockModeType.PESSIMISTIC_WRITE));
  }

  public Optional<Membership> find(PeerKey key) {
    return Optional.ofNullable(entities.find(Membership.class, key));
  }

  /** A live membership of the owner's, if it has any in the overlay. */
  public Optional<Membership> anyOf(OverlayId overlay, Principal owner) {
    return sql.first(
            """
            select peer_id from membership
            where overlay_id = ? and owner = ? and expires_at > clock_timestamp() limit 1
            """,
            row -> new PeerKey(overlay, new PeerId(row.text("peer_id"))),
            overlay,
            owner)
        .flatMap(this::find);
  }

  /** Whether a live member is known to be at the address. */
  public boolean isAnyAt(OverlayId overlay, IpAddress address, boolean byAnyDoor) {
    return sql.first(
            """
            select from membership where overlay_id = ? and ? in (address, other_address, claimed_from)
              and (claimed_from is null or claimed_from = ?) and expires_at > clock_timestamp()
              and (? or door = 'BITTORRENT' or privileged) limit 1
            """,
            row -> true,
            overlay,
            address,
            address,
            byAnyDoor)
        .isPresent();
  }

  public void add(Membership membership) {
    entities.persist(membership);
  }

  public void remove(Membership membership) {
    entities.remove(membership);
    // A new membership may take the same key in this transaction.
    entities.flush();
  }

  /**
   * Removes the other BitTorrent members at an endpoint, and returns them: a client that restarts
   * draws a new peer id.
   */
  public List<PeerId> displace(PeerKey newcomer, Endpoint endpoint) {
    sql.lock("endpoint\n" + newcomer.overlay() + "\n" + endpoint);
    List<PeerId> displaced =
        sql.list(
            """
        delete from membership where (overlay_id, peer_id) in (
          select overlay_id, peer_id from membership
          where overlay_id = ? and address = ? and port = ? and door = ? and peer_id <> ?
          for update skip locked)
        returning peer_id
        """,
            row -> new PeerId(row.text("peer_id")),
            newcomer.overlay(),
            endpoint.address(),
            endpoint.port(),
            Membership.Door.BITTORRENT,
            newcomer.peer());
    journal.note(RosterChange.of(newcomer.overlay(), displaced));
    return displaced;
  }

  /** Removes the members that the overlay's newly narrowed rule does not admit. */
  public void evictFrom(Overlay overlay) {
    sql.update(
        "delete from membership where overlay_id = ? and " + Pass.VOIDED,
        overlay.id(),
        overlay.access().listed());
    journal.note(RosterChange.wholeOf(overlay.id()));
  }

  /** Removes up to {@code limit} memberships that lapsed before the time, and says how many. */
  public int sweep(Instant lapsedBefore, int limit) {
    return sql.update(
        """
        delete from membership where (overlay_id, peer_id) in (
          select overlay_id, peer_id from membership where expires_at <= ?
          limit ? for update skip locked)
        """,
        lapsedBefore,
        limit);
  }

  public int grantGrace(Instant liveAt) {
    journal.note(RosterChange.EVERYTHING);
    return sql.update(Lease.graceFor("membership"), liveAt);
  }
}
