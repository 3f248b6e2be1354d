package org.skep.ejb.reservation;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.skep.ejb.roster.Roster;
import org.skep.ejb.roster.Rosters;
import org.skep.ejb.site.Sites;
import org.skep.ejb.transaction.Transactions;
import org.skep.persistence.database.DatabaseClock;
import org.skep.persistence.reservation.Action;
import org.skep.persistence.reservation.EdgeRepository;
import org.skep.persistence.reservation.Load;
import org.skep.persistence.reservation.Requester;
import org.skep.persistence.reservation.Reservation;
import org.skep.persistence.reservation.ReservationRepository;
import org.skep.persistence.reservation.Subject;
import org.skep.persistence.site.SiteMap;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.ResourceId;
import org.skep.vocabulary.SiteName;

/** Finds the edges that might take a reservation. Call it outside any transaction. */
@ApplicationScoped
public class Candidates {
  @Inject Transactions transactions;
  @Inject DatabaseClock clock;
  @Inject EdgeRepository edges;
  @Inject ReservationRepository reservations;
  @Inject Sites sites;
  @Inject Rosters rosters;

  /** Every edge that takes new work of this kind. */
  List<Placement.Candidate> all(Action action, Optional<OverlayId> overlay) {
    SiteMap map = sites.current();
    return transactions.call(
        () -> {
          Instant now = clock.now();
          Map<ResourceId, Load> loads = reservations.loads();
          Set<ResourceId> present = overlay.map(reservations::edgesServing).orElse(Set.of());
          return edges.all().stream()
              .filter(edge -> edge.takes(action, now))
              .map(
                  edge ->
                      new Placement.Candidate(
                          edge,
                          map.siteOf(edge.address()),
                          loads.getOrDefault(edge.id(), Load.NONE),
                          present.contains(edge.id())))
              .toList();
        });
  }

  /** Returns the edges that the reservation allows, best first. */
  List<Placement.Candidate> rankedFor(Reservation reservation) {
    Requester.Pin pin = reservation.requester().pin();
    // A reservation that is being moved may go to any edge, even if its request named one.
    Optional<ResourceId> only = pin.edge().filter(unused -> reservation.grant().isEmpty());
    boolean automatic = reservation.origin() == Reservation.Origin.AUTOMATIC;
    return all(reservation.action(), reservation.subject().map(Subject::overlay)).stream()
        .filter(each -> pin.site().isEmpty() || pin.site().equals(each.site()))
        .filter(each -> only.map(each.edge().id()::equals).orElse(true))
        .filter(each -> !(automatic && each.inOverlay()))
        .sorted(
            Comparator.comparing((Placement.Candidate each) -> each.edge().isSuspect())
                .thenComparing(order(reservation)))
        .toList();
  }

  private Comparator<Placement.Candidate> order(Reservation reservation) {
    SiteMap map = sites.current();
    Placement placement = new Placement(map);
    if (reservation.action() != Action.PEER) {
      return placement.near(reservation.requester().address().flatMap(map::siteOf));
    }
    return placement.farFrom(
        reservation
            .subject()
            .filter(Subject::hasLocalOverlay)
            .map(subject -> rosters.read(subject.overlay(), Candidates::seededSites))
            .orElse(Set.of()));
  }

  private static Set<SiteName> seededSites(Roster roster) {
    return roster.places().stream()
        .filter(site -> roster.seeds(site).findAny().isPresent())
        .flatMap(Optional::stream)
        .collect(Collectors.toSet());
  }
}
