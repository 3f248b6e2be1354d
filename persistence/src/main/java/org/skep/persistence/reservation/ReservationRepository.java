package org.skep.persistence.reservation;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import jakarta.persistence.PersistenceContext;
import java.net.URI;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.skep.persistence.access.Principal;
import org.skep.persistence.database.Row;
import org.skep.persistence.database.Sql;
import org.skep.vocabulary.ContentId;
import org.skep.vocabulary.InstanceId;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.ResourceId;
import org.skep.vocabulary.Scalar;
import org.skep.vocabulary.Secret;

/** The reservations. */
@ApplicationScoped
public class ReservationRepository {
  private static final String SUMS =
      """
      sum(storage) as storage, sum(uplink) as uplink, sum(downlink) as downlink,
      sum(connections) as connections, count(distinct overlay_id) as overlays,
      sum(used_storage) filter (where is_fullest_copy) as used_storage,
      sum(used_uplink) as used_uplink,
      sum(used_downlink) as used_downlink, sum(used_connections) as used_connections,
      count(distinct overlay_id) as used_overlays, count(*) as reservations
      """;

  /**
   * Reservations of one content on one edge share its copy, so only one of them counts as using it.
   */
  private static final String WITH_COPIES =
      """
      (select *, 1 = row_number() over (
          partition by held_on, coalesce(content_id, id) order by used_storage desc) as is_fullest_copy
        from reservation where %s) as reservations
      """;

  private static final String SERVED = "state in ('ACTIVE', 'UPDATING')";
  private static final String LEFT_ON_DEAD_EDGE =
      "state = 'WAITING' and edge_id in (select id from edge where not alive)";
  private static final String SHOWN = "state <> 'ENDING' and instance_id is not null";

  @PersistenceContext EntityManager entities;
  @Inject Sql sql;

  public void add(Reservation reservation) {
    entities.persist(reservation);
  }

  public void remove(Reservation reservation) {
    entities.remove(reservation);
  }

  public Optional<Reservation> find(ReservationId id) {
    return Optional.ofNullable(entities.find(Reservation.class, id.value()));
  }

  public Optional<Reservation> lock(ReservationId id) {
    return Optional.ofNullable(
        entities.find(Reservation.class, id.value(), LockModeType.PESSIMISTIC_WRITE));
  }

  /** The reservation that goes by these ids on the wire, unless it is over. */
  public Optional<ReservationId> idOf(ResourceId edge, InstanceId instance) {
    return sql.first(
        "select id from reservation where edge_id = ? and instance_id = ? and " + SHOWN,
        ReservationRepository::id,
        edge,
        instance);
  }

  /** Those of an edge's instances that it is known to serve. */
  public List<Reservation> lockServed(ResourceId edge, Collection<InstanceId> instances) {
    return sql.entities(
        Reservation.class,
        "select * from reservation where edge_id = ?1 and instance_id = any (?2) and "
            + SERVED
            + " order by id for update",
        edge,
        instances);
  }

  public List<Reservation> heldOn(ResourceId edge) {
    return select("held_on = ?1", edge);
  }

  /** Those that the edge holds or, if it is out of service, held and that have not moved. */
  public List<Reservation> keptOn(ResourceId edge) {
    return select("held_on = ?1 or (edge_id = ?1 and " + LEFT_ON_DEAD_EDGE + ")", edge);
  }

  /** Locks the reservations that hold the edge's capacity, or that wait for it to come back. */
  public List<Reservation> lockAllOf(ResourceId edge) {
    return sql.entities(
        Reservation.class,
        """
        select * from reservation where held_on = ?1 or (edge_id = ?1 and state = 'WAITING')
        order by id for update
        """,
        edge);
  }

  public List<Reservation> requestedAs(PeerId peer) {
    return select("requester_peer_id = ?1 and " + SHOWN, peer);
  }

  /** Returns an overlay's reservations that have not ended, whether or not they are on an edge. */
  public List<Reservation> inOverlay(OverlayId overlay) {
    return select("overlay_id = ?1 and state <> 'ENDING'", overlay);
  }

  /**
   * Like {@link #inOverlay}, but also locks the set until the commit, so that two callers cannot
   * both add the same missing reservation.
   */
  public List<Reservation> lockInOverlay(OverlayId overlay) {
    sql.lock("wishes\n" + overlay);
    return inOverlay(overlay);
  }

  /** Returns the reservations whose end or completion depends on their swarms. */
  public List<Reservation> dependingOnSwarm() {
    return select(
        SERVED
            + " and local_overlay and (not complete or seeders is not null"
            + " or distribution_rate is not null or on_completion)");
  }

  /**
   * Returns the reservations that have run out of time or traffic or lost their content, and the
   * automatic ones that are idle.
   */
  public List<ReservationId> spent(Instant idleSince) {
    return sql.list(
        """
        select id from reservation r
        where state in ('ACTIVE', 'UPDATING', 'WAITING') and instance_id is not null and (
          ends_at <= now() or uploaded + downloaded >= max_traffic
          or (origin = 'AUTOMATIC' and active_at < ?)
          or (content_id is not null and not exists (select from content where id = r.content_id))
          or (local_overlay and not exists (select from overlay where id = r.overlay_id)))
        """,
        ReservationRepository::id,
        idleSince);
  }

  /** Claims unfinished work for this node. If the node dies, the work falls due again. */
  public List<ReservationId> claimDue(Duration abandonAfter, int limit) {
    return sql.list(
        """
        update reservation set due_at = now() + ? * interval '1 s' where id in (
          select id from reservation where due_at <= now()
          order by due_at limit ? for no key update skip locked)
        returning id
        """,
        ReservationRepository::id,
        abandonAfter,
        limit);
  }

  public Map<ResourceId, Load> loads() {
    return sql
        .list(
            "select held_on, "
                + SUMS
                + " from "
                + WITH_COPIES.formatted("held_on is not null")
                + " group by 1",
            row -> Map.entry(new ResourceId(row.text("held_on")), load(row)))
        .stream()
        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
  }

  /** What the edges that are out of service still have on their disks, for when they return. */
  public Map<ResourceId, Load> loadsOfDeadEdges() {
    return sql
        .list(
            """
        select edge_id, %s from (
          select edge_id, overlay_id, storage, uplink, downlink, connections, used_storage,
            0 as used_uplink, 0 as used_downlink, 0 as used_connections, 1 = row_number() over (
              partition by edge_id, coalesce(content_id, id) order by used_storage desc) as is_fullest_copy
          from reservation where %s) as reservations
        group by 1
        """
                .formatted(SUMS, LEFT_ON_DEAD_EDGE),
            row -> Map.entry(new ResourceId(row.text("edge_id")), load(row)))
        .stream()
        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
  }

  public Load loadOn(ResourceId edge) {
    return sql.one(
        "select " + SUMS + " from " + WITH_COPIES.formatted("held_on = ?"),
        ReservationRepository::load,
        edge);
  }

  /**
   * Returns the owner's load and locks the owner, so that two concurrent requests cannot together
   * exceed a quota.
   */
  public Load lockLoadOf(Principal owner) {
    sql.lock("quota\n" + owner.value());
    return sql.one(
        "select " + SUMS + " from " + WITH_COPIES.formatted("owner = ? and state <> 'ENDING'"),
        ReservationRepository::load,
        owner);
  }

  /** Returns the edges that hold any reservation for the overlay. */
  public Set<ResourceId> edgesIn(OverlayId overlay) {
    return Set.copyOf(
        sql.list(
            "select held_on from reservation where overlay_id = ? and held_on is not null",
            row -> new ResourceId(row.text("held_on")),
            overlay));
  }

  /** The edges that serve the overlay's peers, or are about to. A download serves only its link. */
  public Set<ResourceId> edgesServing(OverlayId overlay) {
    return Set.copyOf(
        sql.list(
            """
            select held_on from reservation where overlay_id = ? and held_on is not null
              and action <> 'DOWNLOAD' and state <> 'ENDING'
            """,
            row -> new ResourceId(row.text("held_on")),
            overlay));
  }

  /** Whether a completed upload has moved to an edge that does not yet have all of it. */
  public boolean isRefillingUploadOf(OverlayId overlay) {
    return sql.first(
            """
            select from reservation where overlay_id = ? and action = 'UPLOAD'
              and was_complete and not complete and state <> 'ENDING'
            """,
            row -> true,
            overlay)
        .isPresent();
  }

  /**
   * Returns the reservations that the process behind a URL may have, under any of its
   * registrations.
   */
  public List<Reservation> knownAt(URI controlUrl) {
    return sql.entities(
        Reservation.class,
        """
        select * from reservation where exists (
          select from edge e where e.id in (held_on, edge_id) and e.control_url = ?1)
        """,
        controlUrl.toString());
  }

  /** Whether an edge of this owner's has a reservation for the content, or is being given one. */
  public boolean isHeldBy(Principal owner, ContentId content) {
    return sql.first(
            """
            select from reservation r join edge e on e.id = r.held_on
            where r.content_id = ? and e.owner = ? and r.state <> 'ENDING' limit 1
            """,
            row -> true,
            content,
            owner)
        .isPresent();
  }

  /** The reservations for these overlays that live, or are being made, on this owner's edges. */
  public List<ReservedPeer> reservedPeers(Principal owner, Collection<OverlayId> overlays) {
    return sql.list(
        """
        select r.overlay_id, r.content_id, e.id, e.level,
          case when r.state <> 'BOOKED' then r.instance_id end as peer_id
        from reservation r join edge e on e.id = r.held_on
        where r.overlay_id = any (?) and e.owner = ? and r.action <> 'RELAY'
          and r.state in ('BOOKED', 'ACTIVE', 'UPDATING')
        order by peer_id nulls last
        """,
        row ->
            new ReservedPeer(
                new OverlayId(row.text("overlay_id")),
                row.optionalText("peer_id").map(PeerId::new),
                row.optionalText("content_id").map(ContentId::new),
                new ResourceId(row.text("id")),
                Math.toIntExact(row.number("level"))),
        overlays,
        owner);
  }

  /** The overlays on the edge in which a peer, or the edge itself, still lacks something. */
  public List<OverlayId> inDemandOn(ResourceId edge) {
    return sql.list(
        """
        select distinct overlay_id from reservation r where held_on = ? and exists (
          select from peer_activity a
          where a.overlay_id = r.overlay_id and not a.complete and a.expires_at > now())
        """,
        row -> new OverlayId(row.text("overlay_id")),
        edge);
  }

  /** The key that the overlay's virtual peers share a part of, made on first use (8.2.3). */
  public Optional<Secret> priorityKeyOf(OverlayId overlay) {
    sql.update(
        """
        insert into priority_key select id, ? from overlay where id = ? for key share
        on conflict do nothing
        """,
        Secret.random(),
        overlay);
    return sql.first(
        "select secret from priority_key where overlay_id = ?",
        row -> new Secret(row.text("secret")),
        overlay);
  }

  private List<Reservation> select(String condition, Scalar<?>... parameters) {
    return sql.entities(
        Reservation.class,
        "select * from reservation where " + condition + " order by position",
        (Object[]) parameters);
  }

  private static ReservationId id(Row row) throws SQLException {
    return new ReservationId(row.text("id"));
  }

  private static Load load(Row row) throws SQLException {
    return new Load(quantities(row, ""), quantities(row, "used_"), row.number("reservations"));
  }

  private static Quantities quantities(Row row, String prefix) throws SQLException {
    Quantities sums = Quantities.none();
    for (Dimension each : Dimension.values()) {
      sums = sums.with(each, row.decimal(prefix + each.name().toLowerCase(Locale.ROOT)));
    }
    return sums;
  }
}
