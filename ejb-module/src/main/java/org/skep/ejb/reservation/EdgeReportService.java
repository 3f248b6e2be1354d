package org.skep.ejb.reservation;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.skep.ejb.content.PeerAdmission;
import org.skep.ejb.roster.Roster;
import org.skep.ejb.roster.Rosters;
import org.skep.ejb.settings.Settings;
import org.skep.ejb.transaction.Transactions;
import org.skep.persistence.access.Caller;
import org.skep.persistence.content.ContentRepository;
import org.skep.persistence.database.DatabaseClock;
import org.skep.persistence.overlay.Contact;
import org.skep.persistence.reservation.Edge;
import org.skep.persistence.reservation.EdgeRepository;
import org.skep.persistence.reservation.Reservation;
import org.skep.persistence.reservation.ReservationId;
import org.skep.persistence.reservation.ReservationRepository;
import org.skep.persistence.reservation.Subject;
import org.skep.persistence.reservation.Usage;
import org.skep.vocabulary.InstanceId;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.ResourceId;
import org.skep.vocabulary.Role;
import org.skep.vocabulary.SiteName;

/** Takes what edges report about their reservations, and answers what they ask (8.2.1, 8.2.2). */
@Stateless
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class EdgeReportService {
  @Inject Settings settings;
  @Inject Transactions transactions;
  @Inject DatabaseClock clock;
  @Inject EdgeRepository edges;
  @Inject ReservationRepository reservations;
  @Inject PeerAdmission peerAdmission;
  @Inject ContentRepository contents;
  @Inject Bookings bookings;
  @Inject Completions completions;
  @Inject AutomaticReservations automatic;
  @Inject Rosters rosters;

  /** The members of an overlay that are in other sites than an edge. A relay has no overlay. */
  public record DistantPeers(Optional<OverlayId> overlay, List<Contact> peers) {}

  /**
   * The instances whose reports were not taken, and the overlays in which peers are downloading.
   */
  public record CheckedIn(List<InstanceId> unknown, List<OverlayId> inDemand) {}

  private record Own(Edge edge, Reservation reservation) {}

  @TransactionAttribute(TransactionAttributeType.REQUIRED)
  public void reportUsage(Caller caller, ReservationHandle handle, Usage.Report report) {
    record(own(caller, handle, reservations::lock).reservation(), report, clock.now());
  }

  /** Takes many usage reports at once. */
  @TransactionAttribute(TransactionAttributeType.REQUIRED)
  public CheckedIn checkIn(Caller caller, ResourceId edge, Map<InstanceId, Usage.Report> reports) {
    caller.require(Role.EDGE, "reporting on reservations");
    caller.requireControl(
        edges.find(edge).orElseThrow(() -> Refusal.notFound("edge", edge)).owner(),
        "reporting on an edge");
    List<OverlayId> inDemand = reservations.inDemandOn(edge);
    Map<InstanceId, Usage.Report> untaken = new HashMap<>(reports);
    if (!reports.isEmpty()) {
      Instant now = clock.now();
      for (Reservation reservation : reservations.lockServed(edge, reports.keySet())) {
        Optional.ofNullable(untaken.remove(reservation.grant().orElseThrow().instance()))
            .ifPresent(report -> record(reservation, report, now));
      }
    }
    return new CheckedIn(List.copyOf(untaken.keySet()), inDemand);
  }

  /**
   * Answers a GET without a body. From the edge's owner it is a request for the distant peers. From
   * anyone else it is a probe, whose answer is empty.
   */
  public Optional<DistantPeers> askOrProbe(Caller caller, ReservationHandle handle) {
    caller.requireReader("probing an edge");
    Edge edge = transactions.call(() -> edges.find(handle.edge())).orElseThrow(handle::unknown);
    if (!edge.owner().equals(caller.principal())) {
      transactions.run(() -> probe(handle));
      return Optional.empty();
    }
    Optional<Subject> subject = own(caller, handle).reservation().subject();
    int most = settings.get(Settings.MAX_PEERS);
    List<Contact> peers =
        subject
            .filter(Subject::hasLocalOverlay)
            .map(local -> rosters.read(local.overlay(), roster -> distant(roster, edge, most)))
            .orElse(List.of());
    return Optional.of(new DistantPeers(subject.map(Subject::overlay), peers));
  }

  /** The edge has served these peers. Where they are far from it, a nearer edge may be added. */
  public void reportServed(Caller caller, ReservationHandle handle, List<PeerId> served) {
    Own own = own(caller, handle);
    own.reservation()
        .subject()
        .filter(Subject::hasLocalOverlay)
        .ifPresent(subject -> automatic.cacheNear(subject, own.edge(), served));
  }

  @TransactionAttribute(TransactionAttributeType.REQUIRED)
  public PeerAdmission.Verdict admission(
      Caller caller, ReservationHandle handle, IpAddress address) {
    Subject subject =
        own(caller, handle, reservations::find)
            .reservation()
            .subject()
            .orElseThrow(handle::unknown);
    if (!subject.hasLocalOverlay()) {
      boolean closed =
          subject
              .content()
              .filter(id -> contents.find(id).map(entry -> entry.access().isClosed()).orElse(true))
              .isPresent();
      return new PeerAdmission.Verdict(closed, !closed);
    }
    PeerAdmission.Wanted wanted = new PeerAdmission.Wanted(subject.overlay(), subject.content());
    return peerAdmission
        .judge(
            caller,
            List.of(new PeerAdmission.Question(wanted, Optional.empty(), Optional.of(address))))
        .get(0);
  }

  private void record(Reservation reservation, Usage.Report report, Instant now) {
    reservation.record(report, now);
    if (report.complete().orElseGet(reservation::hasDownloadedAll)) {
      completions.complete(reservation);
    }
    if (report.cutOff() || reservation.isSpent(now)) {
      bookings.end(reservation.id(), Duration.ZERO);
    }
  }

  private void probe(ReservationHandle handle) {
    reservations
        .idOf(handle.edge(), handle.instance())
        .flatMap(known -> edges.lock(handle.edge()))
        .filter(edge -> edge.isAlive(clock.now()))
        .orElseThrow(handle::unknown)
        .markSuspect();
  }

  private Own own(Caller caller, ReservationHandle handle) {
    return transactions.call(() -> own(caller, handle, reservations::find));
  }

  private Own own(
      Caller caller,
      ReservationHandle handle,
      Function<ReservationId, Optional<Reservation>> loading) {
    caller.require(Role.EDGE, "reporting on a reservation");
    Edge edge = edges.find(handle.edge()).orElseThrow(handle::unknown);
    caller.requireControl(edge.owner(), "reporting on an edge");
    return reservations
        .idOf(handle.edge(), handle.instance())
        .flatMap(loading)
        .filter(reservation -> reservation.state().isServed())
        .map(reservation -> new Own(edge, reservation))
        .orElseThrow(handle::unknown);
  }

  private static List<Contact> distant(Roster roster, Edge edge, int most) {
    Optional<SiteName> home = roster.sites().siteOf(edge.address());
    return roster.places().stream()
        .filter(site -> site.isPresent() && !site.equals(home))
        .sorted(Comparator.comparingDouble(site -> -roster.sites().distance(home, site)))
        .flatMap(site -> Stream.concat(roster.downloaders(site), roster.seeds(site)))
        .filter(peer -> peer.isBelieved() && !peer.isVirtual())
        .limit(most)
        .map(peer -> peer.member().orElseThrow().contact())
        .toList();
  }
}
