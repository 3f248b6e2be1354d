package org.skep.ejb.reservation;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.skep.ejb.site.Sites;
import org.skep.ejb.transaction.Transactions;
import org.skep.persistence.access.Caller;
import org.skep.persistence.content.Content;
import org.skep.persistence.content.ContentRepository;
import org.skep.persistence.database.DatabaseClock;
import org.skep.persistence.reservation.EdgeRepository;
import org.skep.persistence.reservation.Grant;
import org.skep.persistence.reservation.Reservation;
import org.skep.persistence.reservation.ReservationRepository;
import org.skep.persistence.reservation.ReservationState;
import org.skep.persistence.site.SiteMap;
import org.skep.vocabulary.ContentId;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.ResourceId;
import org.skep.vocabulary.Role;
import org.skep.vocabulary.SiteName;

/** Shows reservations to their requesters and to operators, as their edges last reported them. */
@Stateless
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class ReservationQueryService {
  @Inject Transactions transactions;
  @Inject DatabaseClock clock;
  @Inject ReservationRepository reservations;
  @Inject EdgeRepository edges;
  @Inject ContentRepository contents;
  @Inject Sites sites;

  /** A requester id is only a label, so each caller sees its own reservations under it. */
  public List<ReservationView> requestedAs(Caller caller, PeerId peer) {
    if (!caller.has(Role.VIEWER)) {
      AllocationService.requireRequester(caller);
    }
    List<ReservationView> all = views(() -> reservations.requestedAs(peer));
    if (all.isEmpty()) {
      throw Refusal.notFound("reservation of peer", peer);
    }
    List<ReservationView> own =
        all.stream()
            .filter(view -> caller.oversees(view.reservation().requester().owner()))
            .toList();
    if (own.isEmpty()) {
      throw caller.denied("a peer's reservations are shown to whoever made them, and to operators");
    }
    return own;
  }

  public List<ReservationView> ofContent(Caller caller, ContentId id) {
    caller.requireReader("listing reservations");
    return views(
        () -> {
          Content entry = contents.require(id);
          if (!caller.oversees(entry.owner())) {
            throw caller.denied("a content's reservations are shown to its owner and to operators");
          }
          return reservations.inOverlay(entry.overlay());
        });
  }

  public List<ReservationView> onEdge(Caller caller, ResourceId edge) {
    caller.require(Role.VIEWER, "listing an edge's reservations");
    return views(() -> reservations.keptOn(edge));
  }

  private List<ReservationView> views(Supplier<List<Reservation>> finding) {
    SiteMap map = sites.current();
    return transactions.call(
        () -> {
          Instant now = clock.now();
          return finding.get().stream()
              .filter(each -> each.grant().isPresent() && each.state() != ReservationState.ENDING)
              .filter(each -> !each.isSpent(now))
              .map(each -> new ReservationView(each, siteOf(each, map), now))
              .toList();
        });
  }

  private Optional<SiteName> siteOf(Reservation reservation, SiteMap map) {
    return reservation
        .heldOn()
        .or(() -> reservation.grant().map(Grant::edge))
        .flatMap(edges::find)
        .flatMap(edge -> map.siteOf(edge.address()));
  }
}
