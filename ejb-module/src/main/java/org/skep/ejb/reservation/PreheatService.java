package org.skep.ejb.reservation;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.skep.ejb.transaction.Transactions;
import org.skep.persistence.access.Caller;
import org.skep.persistence.content.Content;
import org.skep.persistence.content.ContentRepository;
import org.skep.persistence.reservation.Action;
import org.skep.persistence.reservation.Requester;
import org.skep.persistence.reservation.Reservation;
import org.skep.persistence.reservation.ReservationRepository;
import org.skep.persistence.reservation.Subject;
import org.skep.vocabulary.ContentId;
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

  /**
   * Returns the new reservations: none for a site that has the content on an edge already. If one
   * site is refused, the others keep theirs, and asking again makes up the rest.
   *
   * @param site empty for every site that has an edge, and one edge outside all sites
   */
  public List<ReservationView> preheat(Caller caller, ContentId id, Optional<SiteName> site) {
    caller.require(Role.PUBLISHER, "preheating");
    Subject subject =
        transactions.call(
            () -> {
              Content entry = contents.require(id);
              caller.requireControl(entry.owner(), "preheating a content");
              return subjects.of(entry);
            });
    Map<Optional<SiteName>, List<Placement.Candidate>> bySite =
        candidates.all(Action.PEER, Optional.of(subject.overlay())).stream()
            .filter(each -> site.isEmpty() || site.equals(each.site()))
            .collect(Collectors.groupingBy(Placement.Candidate::site));
    if (bySite.isEmpty()) {
      throw Refusal.declined(
          "site: there is no cache server in service"
              + site.map(name -> " at " + Text.quote(name)).orElse(""));
    }
    List<ReservationView> made = new ArrayList<>();
    List<Refusal> refusals = new ArrayList<>();
    bySite.values().stream()
        .filter(edges -> edges.stream().noneMatch(Placement.Candidate::inOverlay))
        .forEach(
            edges -> {
              try {
                fill(caller, subject, edges.get(0)).ifPresent(made::add);
              } catch (Refusal refusal) {
                refusals.add(refusal);
              }
            });
    if (!refusals.isEmpty()) {
      throw refusals.get(0);
    }
    return made;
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
