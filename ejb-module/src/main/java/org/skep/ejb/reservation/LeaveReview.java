package org.skep.ejb.reservation;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.skep.ejb.roster.Headcount;
import org.skep.ejb.roster.Roster;
import org.skep.ejb.roster.Rosters;
import org.skep.ejb.settings.BrokerSettings;
import org.skep.ejb.settings.Settings;
import org.skep.ejb.transaction.Independently;
import org.skep.ejb.transaction.Transactions;
import org.skep.persistence.database.DatabaseClock;
import org.skep.persistence.database.PeerKey;
import org.skep.persistence.reservation.LeaveCondition;
import org.skep.persistence.reservation.Reservation;
import org.skep.persistence.reservation.ReservationRepository;
import org.skep.persistence.roster.Peer;
import org.skep.vocabulary.PeerId;

/** Ends the reservations whose leave conditions are met. Call it outside any transaction. */
@ApplicationScoped
public class LeaveReview {
  @Inject Settings settings;
  @Inject Transactions transactions;
  @Inject DatabaseClock clock;
  @Inject ReservationRepository reservations;
  @Inject Bookings bookings;
  @Inject Completions completions;
  @Inject Rosters rosters;

  private record SwarmState(boolean complete, LeaveCondition.Others others) {}

  /** Ends the reservations that have used up their time or traffic, or lost their content. */
  void endSpent() {
    Duration idle = settings.get(BrokerSettings.CACHE_IDLE);
    Independently.forEach(
        transactions.call(
            () -> reservations.spent(idle.isZero() ? Instant.EPOCH : clock.now().minus(idle))),
        id -> bookings.end(id, Duration.ZERO));
  }

  /** Completes or ends the reservations whose conditions depend on the state of their swarms. */
  void reviewSwarms() {
    Independently.forEach(
        transactions.call(reservations::dependingOnSwarm),
        reservation -> reservation.virtualPeer().ifPresent(peer -> review(reservation, peer)));
  }

  private void review(Reservation reservation, PeerKey peer) {
    SwarmState swarm = rosters.read(peer.overlay(), roster -> swarmState(roster, peer.peer()));
    if (swarm.complete() && !reservation.isComplete()) {
      transactions.run(() -> reservations.lock(reservation.id()).ifPresent(completions::complete));
    } else if (reservation.isDoneWith(swarm.others())) {
      bookings.end(reservation.id(), Duration.ZERO);
    }
  }

  private static SwarmState swarmState(Roster roster, PeerId own) {
    Optional<Peer> self = roster.find(own);
    Optional<Peer> counted = self.filter(peer -> peer.membership() != null);
    Headcount all = roster.headcount();
    return new SwarmState(
        self.filter(Peer::isSeed).isPresent(),
        new LeaveCondition.Others(
            all.seeds() - counted.filter(Peer::isSeed).stream().count(),
            all.leeches() - counted.filter(peer -> !peer.isSeed()).stream().count()));
  }
}
