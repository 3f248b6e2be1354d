package org.skep.ejb.reservation;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import org.skep.ejb.roster.Headcount;
import org.skep.ejb.roster.Rosters;
import org.skep.ejb.settings.BrokerSettings;
import org.skep.ejb.settings.Settings;
import org.skep.ejb.site.Sites;
import org.skep.ejb.transaction.Transactions;
import org.skep.persistence.content.ContentRepository;
import org.skep.persistence.reservation.Action;
import org.skep.persistence.reservation.Edge;
import org.skep.persistence.reservation.Requester;
import org.skep.persistence.reservation.Reservation;
import org.skep.persistence.reservation.ReservationRepository;
import org.skep.persistence.reservation.Subject;
import org.skep.persistence.site.SiteMap;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.SiteName;
import org.skep.vocabulary.Text;

/** Makes the reservations that the server decides on by itself. Call it outside any transaction. */
@ApplicationScoped
public class AutomaticReservations {
  private static final Logger LOG = Logger.getLogger(AutomaticReservations.class.getName());

  @Inject Settings settings;
  @Inject Transactions transactions;
  @Inject ContentRepository contents;
  @Inject ReservationRepository reservations;
  @Inject Subjects subjects;
  @Inject Candidates candidates;
  @Inject Bookings bookings;
  @Inject Placer placer;
  @Inject Rosters rosters;
  @Inject Sites sites;

  /**
   * When this node first saw each overlay short of seeds. If a restart loses this, a boost is only
   * delayed.
   */
  private final Map<OverlayId, Instant> shortSince = new ConcurrentHashMap<>();

  /** The overlays whose peers have waited on too few seeds for long enough. */
  List<OverlayId> shortOfSeeds(Instant now) {
    int peersPerSeed = settings.get(BrokerSettings.BOOST_PEERS_PER_SEED);
    Set<OverlayId> wanting = new HashSet<>();
    rosters.forEachCached(
        (overlay, roster) -> {
          Headcount count = roster.headcount();
          // Without any seed, an edge could only wait like the others.
          if (peersPerSeed > 0
              && count.seeds() > 0
              && count.leeches() >= peersPerSeed * count.seeds()) {
            wanting.add(overlay);
          }
        });
    shortSince.keySet().retainAll(wanting);
    Duration after = settings.get(BrokerSettings.BOOST_AFTER);
    List<OverlayId> due =
        wanting.stream()
            .filter(id -> !shortSince.computeIfAbsent(id, unused -> now).plus(after).isAfter(now))
            .toList();
    due.forEach(shortSince::remove);
    return due;
  }

  /**
   * Adds a virtual peer to an overlay (8.1.3.1, case 1). No second one is added until the first is
   * a seed.
   */
  void boost(OverlayId overlay) {
    transactions
        .call(() -> contents.firstOf(overlay).map(subjects::of))
        .ifPresent(subject -> add(subject, Requester.Pin.ANYWHERE, other -> !other.isComplete()));
  }

  /**
   * For each site that has enough of the served peers, adds an edge that is nearer to them than the
   * reporting one (8.2.2).
   */
  void cacheNear(Subject subject, Edge reporter, List<PeerId> served) {
    int enough = settings.get(BrokerSettings.CACHE_DISTANT_PEERS);
    Map<SiteName, Long> bySite =
        rosters.read(
            subject.overlay(),
            roster ->
                served.stream()
                    .distinct()
                    .flatMap(id -> roster.find(id).filter(peer -> !peer.isVirtual()).stream())
                    .flatMap(peer -> peer.site().stream())
                    .collect(Collectors.groupingBy(site -> site, Collectors.counting())));
    bySite.forEach(
        (site, peers) -> {
          if (enough > 0 && peers >= enough) {
            nearerSite(subject, reporter, Optional.of(site))
                .map(nearer -> new Requester.Pin(Optional.of(nearer), Optional.empty()))
                .ifPresent(pin -> add(subject, pin, other -> other.requester().pin().equals(pin)));
          }
        });
  }

  /**
   * Returns the site of the edge that is nearest to the peers, unless an equally near edge already
   * serves the overlay.
   */
  private Optional<SiteName> nearerSite(Subject subject, Edge reporter, Optional<SiteName> peers) {
    SiteMap map = sites.current();
    double present = map.distance(map.siteOf(reporter.address()), peers);
    return candidates.all(Action.PEER, Optional.of(subject.overlay())).stream()
        .min(
            Comparator.comparingDouble((Placement.Candidate c) -> map.distance(c.site(), peers))
                .thenComparing(candidate -> !candidate.inOverlay()))
        .filter(best -> !best.inOverlay() && map.distance(best.site(), peers) < present)
        .flatMap(Placement.Candidate::site);
  }

  /**
   * Adds a virtual peer, unless one that the server added earlier, on any node, makes it needless.
   */
  private void add(Subject subject, Requester.Pin pin, Predicate<Reservation> suffices) {
    Reservation reservation =
        Reservation.ofStorage(Reservation.Origin.AUTOMATIC, Requester.server(pin), subject);
    boolean opened =
        transactions.call(
            () -> {
              if (reservations.lockInOverlay(subject.overlay()).stream()
                  .filter(other -> other.origin() == Reservation.Origin.AUTOMATIC)
                  .anyMatch(suffices)) {
                return false;
              }
              bookings.open(reservation);
              return true;
            });
    try {
      if (opened) {
        placer.place(reservation, Optional.empty());
        LOG.info(() -> "An edge is added to overlay " + Text.quote(subject.overlay()));
      }
    } catch (Refusal refusal) {
      LOG.fine(() -> "No edge could be added: " + refusal.reason());
    }
  }
}
