package org.skep.ejb.reservation;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import org.skep.ejb.site.Sites;
import org.skep.ejb.transaction.Transactions;
import org.skep.persistence.access.Caller;
import org.skep.persistence.content.Content;
import org.skep.persistence.content.ContentRepository;
import org.skep.persistence.database.DatabaseClock;
import org.skep.persistence.reservation.Action;
import org.skep.persistence.reservation.Edge;
import org.skep.persistence.reservation.EdgeRepository;
import org.skep.persistence.reservation.Requester;
import org.skep.persistence.reservation.Reservation;
import org.skep.persistence.reservation.ReservationRepository;
import org.skep.persistence.reservation.Subject;
import org.skep.persistence.site.SiteMap;
import org.skep.vocabulary.ContentId;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Role;
import org.skep.vocabulary.SiteName;
import org.skep.vocabulary.Text;

/** Fills the edges of sites with a content before anyone there asks for it. */
@Stateless
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class PreheatService {
  @Inject Transactions transactions;
  @Inject ContentRepository contents;
  @Inject ReservationRepository reservations;
  @Inject Subjects subjects;
  @Inject Candidates candidates;
  @Inject Quotas quotas;
  @Inject Bookings bookings;
  @Inject Placer placer;
  @Inject Sites sites;
  @Inject EdgeRepository edges;
  @Inject DatabaseClock clock;

  /** How things stand with a content in one site, from best to worst. */
  public enum Standing {
    COMPLETE,
    FETCHING,
    DRAINING,
    OUT_OF_SERVICE
  }

  /**
   * What a preheat did.
   *
   * @param made the new reservations
   * @param places each site that was asked for and has a cache server; empty stands for no site
   * @param withoutEdge how many of the sites that were asked for have none
   */
  public record Outcome(
      List<ReservationView> made, Map<Optional<SiteName>, Standing> places, long withoutEdge) {}

  /**
   * Refuses what {@link #preheat} would refuse for any content, so that a publisher knows early.
   */
  public void check(Caller caller, Optional<SiteName> asked) {
    caller.require(Role.PUBLISHER, "preheating");
    candidatesAt(asked.map(this::require), Optional.empty());
  }

  /**
   * Makes no reservation for a site that has the content on an edge already. If one site is
   * refused, the others keep theirs, and asking again makes up the rest.
   *
   * @param asked empty for every site that has an edge, and one edge outside all sites
   */
  public Outcome preheat(Caller caller, ContentId id, Optional<SiteName> asked) {
    caller.require(Role.PUBLISHER, "preheating");
    Subject subject =
        transactions.call(
            () -> {
              Content entry = contents.require(id);
              caller.requireControl(entry.owner(), "preheating a content");
              return subjects.of(entry);
            });
    Optional<SiteName> site = asked.map(this::require);
    Map<Optional<SiteName>, List<Placement.Candidate>> bySite =
        candidatesAt(site, Optional.of(subject.overlay())).stream()
            .collect(Collectors.groupingBy(Placement.Candidate::site));
    List<ReservationView> made = new ArrayList<>();
    List<Refusal> refusals = new ArrayList<>();
    bySite.values().stream()
        .filter(there -> there.stream().noneMatch(Placement.Candidate::inOverlay))
        .forEach(
            there -> {
              try {
                fill(caller, subject, there.get(0)).ifPresent(made::add);
              } catch (Refusal refusal) {
                refusals.add(refusal);
              }
            });
    if (!refusals.isEmpty()) {
      throw refusals.get(0);
    }
    Map<Optional<SiteName>, Standing> places = standings(site, subject.overlay());
    long withoutEdge =
        site.isPresent()
            ? 0
            : sites.current().sites().stream()
                .filter(name -> !places.containsKey(Optional.of(name)))
                .count();
    return new Outcome(made, places, withoutEdge);
  }

  private SiteName require(SiteName typed) {
    return sites
        .current()
        .named(typed)
        .orElseThrow(() -> Refusal.declined("site: there is no site " + Text.quote(typed)));
  }

  private List<Placement.Candidate> candidatesAt(
      Optional<SiteName> site, Optional<OverlayId> overlay) {
    List<Placement.Candidate> found =
        candidates.all(Action.PEER, overlay).stream()
            .filter(each -> site.isEmpty() || site.equals(each.site()))
            .toList();
    if (found.isEmpty()) {
      SiteMap map = sites.current();
      boolean draining =
          transactions.call(
              () -> cachesAt(site, map).stream().anyMatch(edge -> edge.isAlive(clock.now())));
      throw Refusal.declined(
          (draining
                  ? "site: every cache server is draining"
                  : "site: there is no cache server in service")
              + site.map(name -> " at " + Text.quote(name)).orElse(""));
    }
    return found;
  }

  private Map<Optional<SiteName>, Standing> standings(Optional<SiteName> site, OverlayId overlay) {
    SiteMap map = sites.current();
    return transactions.call(
        () -> {
          Instant now = clock.now();
          List<Reservation> serving =
              reservations.inOverlay(overlay).stream()
                  .filter(each -> each.action() != Action.DOWNLOAD)
                  .toList();
          return cachesAt(site, map).stream()
              .collect(
                  Collectors.toMap(
                      edge -> map.siteOf(edge.address()),
                      edge -> standingOf(edge, serving, now),
                      BinaryOperator.minBy(Comparator.<Standing>naturalOrder())));
        });
  }

  private List<Edge> cachesAt(Optional<SiteName> site, SiteMap map) {
    return edges.all().stream()
        .filter(edge -> edge.kind().serves(Action.PEER))
        .filter(edge -> site.isEmpty() || site.equals(map.siteOf(edge.address())))
        .toList();
  }

  /**
   * An edge in service that holds nothing counts as fetching, since its site has just been booked.
   */
  private static Standing standingOf(Edge edge, List<Reservation> serving, Instant now) {
    if (!edge.isAlive(now)) {
      return Standing.OUT_OF_SERVICE;
    }
    List<Reservation> held =
        serving.stream().filter(each -> each.heldOn().equals(Optional.of(edge.id()))).toList();
    if (held.stream().anyMatch(each -> each.state().isServed() && each.isComplete())) {
      return Standing.COMPLETE;
    }
    return held.isEmpty() && edge.isDraining() ? Standing.DRAINING : Standing.FETCHING;
  }

  private Optional<ReservationView> fill(Caller caller, Subject subject, Placement.Candidate at) {
    Requester.Pin pin =
        new Requester.Pin(
            at.site(), at.site().isPresent() ? Optional.empty() : Optional.of(at.edge().id()));
    Reservation reservation =
        Reservation.ofStorage(
            Reservation.Origin.REQUESTED,
            Requester.of(caller, Optional.empty(), pin, Optional.empty()),
            subject);
    boolean opened =
        transactions.call(
            () -> {
              if (reservations.lockInOverlay(subject.overlay()).stream()
                  .anyMatch(
                      other ->
                          other.action() == Action.PEER && other.requester().pin().equals(pin))) {
                return false;
              }
              quotas.check(caller, caller.principal(), reservation.terms().demand(), 1);
              bookings.open(reservation);
              return true;
            });
    if (!opened) {
      return Optional.empty();
    }
    ReservationView placed = placer.place(reservation, Optional.empty());
    return Optional.of(new ReservationView(placed.reservation(), at.site(), placed.now()));
  }
}
