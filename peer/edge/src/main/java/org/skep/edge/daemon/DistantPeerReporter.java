package org.skep.edge.daemon;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skep.edge.cache.HeldReservation;
import org.skep.engine.limit.Deadline;
import org.skep.engine.swarm.ListedPeer;
import org.skep.protocol.client.ResourceClient;
import org.skep.protocol.omp.PeerInformation;
import org.skep.protocol.orcp.ServedPeers;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.ResourceId;

/**
 * X.609.2, 8.2.2: tells the server which peers of other sites one reservation has served, so that
 * it can add a nearer edge. While nobody is served, nothing is sent.
 */
final class DistantPeerReporter {
  private final ResourceClient server;
  private final HeldReservation reservation;
  private final Set<IpAddress> served = new HashSet<>();
  private final Deadline periodEnds = new Deadline();
  private @Nullable List<PeerInformation> distantAtStart;

  DistantPeerReporter(ResourceClient server, HeldReservation reservation) {
    this.server = server;
    this.reservation = reservation;
  }

  /**
   * A period begins with the first byte served. The lists from both its ends count, since peers
   * come and go.
   */
  void keepUp(ResourceId edge, Duration period) {
    if (reservation.hasUnreportedTraffic()) {
      reservation.peers().stream()
          .filter(peer -> peer.sent() > 0)
          .forEach(peer -> served.add(peer.endpoint().address()));
    }
    if (served.isEmpty() || !periodEnds.isDue() || reservation.isCutOff()) {
      return;
    }
    // Set first, so that a failure waits for the next period.
    periodEnds.setIn(period);
    reservation.overlayAtHome().ifPresent(overlay -> exchange(edge, overlay));
  }

  private void exchange(ResourceId edge, OverlayId overlay) {
    List<PeerInformation> earlier = distantAtStart;
    List<PeerInformation> distant =
        requireNonNullElse(server.distantPeers(edge, reservation.id()).peerInfo(), List.of());
    distantAtStart = distant;
    if (earlier == null) {
      return;
    }
    List<PeerId> peers =
        ListedPeer.allOf(Stream.concat(earlier.stream(), distant.stream()).toList()).stream()
            .filter(peer -> served.contains(peer.endpoint().address()))
            .map(ListedPeer::id)
            .distinct()
            .toList();
    served.clear();
    distantAtStart = null;
    periodEnds.setIn(Duration.ZERO);
    if (!peers.isEmpty()) {
      server.reportServedPeers(edge, reservation.id(), new ServedPeers(overlay, peers, null));
    }
  }
}
