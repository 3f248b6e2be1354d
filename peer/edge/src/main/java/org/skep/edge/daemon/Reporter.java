package org.skep.edge.daemon;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.skep.edge.cache.HeldReservation;
import org.skep.engine.limit.Deadline;
import org.skep.protocol.client.ResourceClient;
import org.skep.protocol.client.SkepException;
import org.skep.protocol.omp.PeerInformation;
import org.skep.protocol.orcp.RegistrationResponse;
import org.skep.protocol.orcp.ServedPeers;
import org.skep.protocol.orcp.Utilization;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.ResourceId;

/** Tells the server of one reservation's usage, and of the distant peers that it serves (8.2.2). */
final class Reporter {
  private static final Duration RETRY = Duration.ofMillis(500);

  private final ResourceClient server;
  private final HeldReservation reservation;
  private final IpAddress ownAddress;
  private final Deadline usage = new Deadline();
  private final Deadline peerList = new Deadline();
  private final Deadline retry = new Deadline();
  private final Set<IpAddress> served = new HashSet<>();
  private List<PeerInformation> distant = List.of();
  private boolean toldComplete;
  private boolean toldCutOff;
  private int failures;

  Reporter(ResourceClient server, HeldReservation reservation, IpAddress ownAddress) {
    this.server = server;
    this.reservation = reservation;
    this.ownAddress = ownAddress;
  }

  /** Whether the reservation has ended here, and the server has nothing more to learn of it. */
  boolean isFinished() {
    return toldCutOff;
  }

  /** Sends what is due. News of completion or of a cut-off does not wait for the period. */
  void report(RegistrationResponse terms) throws IOException {
    reservation.peers().stream()
        .filter(peer -> peer.sent() > 0)
        .forEach(peer -> served.add(peer.endpoint().address()));
    if (!retry.isDue()) {
      return;
    }
    // Doubles up to 16 s: an early failure is often only a reservation not yet confirmed.
    retry.setIn(RETRY.multipliedBy(1L << Math.min(failures++, 5)));
    try {
      if (usage.isDue() || reservation.isComplete() != toldComplete || reservation.isCutOff()) {
        reportUsage(terms.resourceId());
        usage.setIn(Duration.ofSeconds(Math.max(1, terms.usagePeriod())));
      }
      if (peerList.isDue() && !reservation.isCutOff()) {
        reservation.learnClosedness(ownAddress);
        reservation
            .overlayAtHome()
            .ifPresent(overlay -> exchangePeers(terms.resourceId(), overlay));
        peerList.setIn(Duration.ofSeconds(Math.max(1, terms.peerListPeriod())));
      }
      failures = 0;
      retry.setIn(Duration.ZERO);
    } catch (SkepException e) {
      toldCutOff = e.status() == 404 && reservation.isCutOff();
    }
  }

  void reportUsage(ResourceId edge) throws IOException {
    Utilization report = reservation.report();
    server.reportUsage(edge, reservation.id(), report);
    reservation.acknowledge();
    toldComplete = Boolean.TRUE.equals(report.complete());
    toldCutOff = Boolean.TRUE.equals(report.leaveConditionMet());
  }

  /** Both lists count, for a peer may have come, or gone, since the last one. */
  private void exchangePeers(ResourceId edge, OverlayId overlay) {
    List<PeerInformation> fresh =
        requireNonNullElse(server.distantPeers(edge, reservation.id()).peerInfo(), List.of());
    List<PeerId> peers =
        Stream.concat(distant.stream(), fresh.stream())
            .filter(peer -> peer.network() != null && served.contains(peer.network().ipAddress()))
            .flatMap(peer -> Stream.ofNullable(peer.peerId()))
            .distinct()
            .toList();
    if (!peers.isEmpty()) {
      server.reportServedPeers(edge, reservation.id(), new ServedPeers(overlay, peers, null));
    }
    distant = fresh;
    served.clear();
  }
}
