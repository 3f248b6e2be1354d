package org.skep.ejb.reservation;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.skep.ejb.access.TokenService;
import org.skep.ejb.settings.BrokerSettings;
import org.skep.ejb.settings.Settings;
import org.skep.ejb.site.Sites;
import org.skep.ejb.transaction.Transactions;
import org.skep.persistence.access.Account;
import org.skep.persistence.access.Caller;
import org.skep.persistence.audit.AuditEvent.Topic;
import org.skep.persistence.audit.AuditEvent.Verb;
import org.skep.persistence.audit.AuditRepository;
import org.skep.persistence.database.DatabaseClock;
import org.skep.persistence.reservation.Edge;
import org.skep.persistence.reservation.EdgeRepository;
import org.skep.persistence.reservation.Load;
import org.skep.persistence.reservation.Quantities;
import org.skep.persistence.reservation.ReservationRepository;
import org.skep.persistence.site.SiteMap;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.ResourceId;
import org.skep.vocabulary.Role;
import org.skep.vocabulary.SiteName;

/** Registers edges, and lets operators see and steer them. */
@Stateless
public class EdgeService {
  @Inject AuditRepository audit;
  @Inject Settings settings;
  @Inject Transactions transactions;
  @Inject DatabaseClock clock;
  @Inject EdgeRepository edges;
  @Inject ReservationRepository reservations;
  @Inject Bookings bookings;
  @Inject Sites sites;
  @Inject Event<Edge> arrivals;

  /** An edge's id, and how often it should be heard from. */
  public record Registered(
      ResourceId id, Duration expires, Duration keepAlive, Duration usage, Duration peerList) {}

  /** An edge, as an operator sees it. */
  public record View(Edge edge, Optional<SiteName> site, boolean alive, Load load) {}

  /**
   * Registers an edge.
   *
   * @param earlier its id before a restart, which its owner gets back
   */
  public Registered register(
      Caller caller, Edge.Offer offer, Optional<Duration> expires, Optional<ResourceId> earlier) {
    settings.requireOn(BrokerSettings.BROKER_ENABLED);
    caller.require(Role.EDGE, "registering an edge");
    Duration period = period(expires.orElse(settings.get(Settings.MAX_LEASE)));
    Optional<Edge> known =
        earlier.flatMap(edges::lock).filter(edge -> edge.owner().equals(caller.principal()));
    Instant now = clock.now();
    Edge edge =
        known.orElseGet(
            () ->
                new Edge(
                    caller.principal(),
                    settings.get(BrokerSettings.EDGE_LEVEL),
                    offer,
                    now,
                    period));
    if (known.isPresent()) {
      edge.registerAgain(offer, now, period);
      bookings.reinstate(edge);
    } else {
      edges.add(edge);
    }
    edge.calledWith(caller.account().flatMap(Account::token));
    arrivals.fire(edge);
    audit.note(caller, Verb.CREATED, Topic.EDGE, edge.id(), "at " + edge.address());
    Duration keepAlive =
        Collections.min(List.of(settings.get(BrokerSettings.KEEPALIVE), period.dividedBy(3)));
    return new Registered(
        edge.id(),
        period,
        Duration.ofSeconds(Math.max(1, keepAlive.toSeconds())),
        settings.get(BrokerSettings.USAGE_PERIOD),
        settings.get(BrokerSettings.PEERLIST_PERIOD));
  }

  /**
   * Updates a registration, and also serves as the keep-alive. An empty argument leaves its value
   * unchanged.
   */
  public void update(
      Caller caller,
      ResourceId id,
      Optional<Edge.Kind> kind,
      Optional<Duration> expires,
      Quantities capacity,
      boolean diskFull) {
    Edge edge = lockOwn(caller, id);
    if (edge.owner().equals(caller.principal())) {
      edge.calledWith(caller.account().flatMap(Account::token));
      if (diskFull) {
        edge.note(Edge.Trouble.DISK_FULL);
      } else {
        edge.clear(Edge.Trouble.DISK_FULL);
      }
    }
    edge.resize(capacity, reservations.loadOn(id).booked());
    kind.filter(stated -> edge.kind() != Edge.Kind.BOTH).ifPresent(edge::changeKind);
    edge.keepAlive(clock.now(), expires.map(this::period).orElse(edge.period()));
  }

  /** Removes an edge. Its reservations move to other edges, or wait for it to return. */
  public void deregister(Caller caller, ResourceId id) {
    bookings.markEdgeDead(lockOwn(caller, id));
    audit.note(caller, Verb.REMOVED, Topic.EDGE, id, "");
  }

  /** An edge without its token still answers probes, but can renew no membership. */
  public void takeOutOfService(@Observes TokenService.Revoked revoked) {
    for (Edge edge : edges.lockUsing(revoked.token())) {
      edge.note(Edge.Trouble.TOKEN_REVOKED);
      bookings.markEdgeDead(edge);
      audit.noteOwn(Verb.REMOVED, Topic.EDGE, edge.id(), edge.trouble().orElseThrow());
    }
  }

  @TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
  public List<View> list(Caller caller) {
    caller.require(Role.VIEWER, "listing edges");
    SiteMap map = sites.current();
    return transactions.call(
        () -> {
          Instant now = clock.now();
          Map<ResourceId, Load> loads = new HashMap<>(reservations.loads());
          loads.putAll(reservations.loadsOfDeadEdges());
          return edges.all().stream()
              .map(
                  edge ->
                      new View(
                          edge,
                          map.siteOf(edge.address()),
                          edge.isAlive(now),
                          loads.getOrDefault(edge.id(), Load.NONE)))
              .toList();
        });
  }

  public void administer(
      Caller caller, ResourceId id, Optional<Integer> level, Optional<Boolean> draining) {
    caller.require(Role.ADMIN, "changing an edge");
    edges.lock(id).orElseThrow(() -> Refusal.notFound("edge", id)).administer(level, draining);
    audit.note(
        caller,
        Verb.CHANGED,
        Topic.EDGE,
        id,
        "level %s, draining %s"
            .formatted(
                level.map(String::valueOf).orElse("as before"),
                draining.map(String::valueOf).orElse("as before")));
  }

  private Edge lockOwn(Caller caller, ResourceId id) {
    caller.require(Role.EDGE, "changing a registration");
    Optional<Edge> found = edges.lock(id);
    Edge edge =
        found
            .filter(each -> each.isAlive(clock.now()))
            .orElseThrow(
                () -> notRegistered(id, found.filter(each -> caller.controls(each.owner()))));
    caller.requireControl(edge.owner(), "changing a registration");
    return edge;
  }

  /** An edge that the server cannot call learns why from this refusal alone. */
  private static Refusal notRegistered(ResourceId id, Optional<Edge> own) {
    Refusal plain = Refusal.notFound("registered edge", id);
    return own.flatMap(Edge::trouble)
        .map(trouble -> new Refusal(plain.kind(), plain.reason() + "; " + trouble))
        .orElse(plain);
  }

  /** 9.1.8 lets the server grant less than was asked. */
  private Duration period(Duration asked) {
    if (asked.isZero()) {
      throw Refusal.invalid("expires", "must be above 0");
    }
    return Collections.min(List.of(asked, settings.get(Settings.MAX_LEASE)));
  }
}
