package org.skep.engine.membership;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.skep.engine.swarm.ListedPeer;
import org.skep.protocol.client.OverlayClient;
import org.skep.protocol.client.SkepClient;
import org.skep.protocol.client.SkepException;
import org.skep.protocol.omp.AuthInfo;
import org.skep.protocol.omp.JoinRequest;
import org.skep.protocol.omp.Network;
import org.skep.protocol.omp.OverlayInformation;
import org.skep.protocol.omp.PeerInformation;
import org.skep.protocol.omp.PeerList;
import org.skep.vocabulary.Endpoint;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Port;
import org.skep.vocabulary.Secret;
import org.skep.vocabulary.signing.VerifyingKey;

/** Keeps a peer in its overlay (X.609.5), whatever the server remembers of it. */
final class Presence {
  private static final Duration HUNGRY_PACE = Duration.ofSeconds(2);
  private static final Duration USUAL_PACE = Duration.ofSeconds(5);
  private static final Duration QUIET_PACE = Duration.ofSeconds(15);
  private static final int RENEWALS_WHILE_HUNGRY = 30;
  private static final int RENEWALS_UNTIL_QUIET = 120;

  private final Enrolment enrolment;
  private final JoinRequest request;
  private boolean mayBeListed;
  private Set<PeerId> listed = Set.of();
  private int renewalsWithoutNews;

  Presence(Enrolment enrolment, int port, VerifyingKey publicKey) {
    this.enrolment = enrolment;
    Network network = new Network(enrolment.advertised(), new Port(port), null);
    Secret key = enrolment.overlayKey();
    this.request =
        new JoinRequest(
            new PeerInformation(enrolment.id(), network, publicKey),
            key == null ? null : new AuthInfo(null, key, null));
  }

  /** Joins or renews. An id that is taken may be ours from before a crash, so that is renewed. */
  OverlayInformation announce() {
    OverlayInformation overlay;
    try {
      overlay = announce(mayBeListed);
    } catch (SkepException e) {
      if (e.status() != (mayBeListed ? 404 : 409)) {
        throw e;
      }
      overlay = announce(!mayBeListed);
    }
    mayBeListed = true;
    Set<PeerId> now =
        peersIn(overlay).stream()
            .map(PeerInformation::peerId)
            .filter(Objects::nonNull)
            .collect(Collectors.toSet());
    renewalsWithoutNews = listed.containsAll(now) ? renewalsWithoutNews + 1 : 0;
    listed = now;
    return overlay;
  }

  /**
   * Far more often than the lease needs: a renewal is how a peer hears of newcomers, and some of
   * those never call first.
   */
  Duration pace(OverlayInformation overlay, boolean hungry) {
    Duration pace = renewalsWithoutNews < RENEWALS_UNTIL_QUIET ? USUAL_PACE : QUIET_PACE;
    if (hungry && renewalsWithoutNews < RENEWALS_WHILE_HUNGRY) {
      pace = HUNGRY_PACE;
    }
    Duration safe = Duration.ofSeconds(Math.max(1, overlay.expires())).dividedBy(3);
    return Collections.min(List.of(pace, safe));
  }

  void leave(SkepClient client) {
    if (mayBeListed) {
      client.overlays().leave(enrolment.overlay(), enrolment.id());
    }
  }

  static List<PeerInformation> peersIn(OverlayInformation overlay) {
    PeerList list = overlay.peerList();
    return list == null ? List.of() : list.peerInfo();
  }

  /** Those that can be called. */
  static List<ListedPeer> contacts(List<PeerInformation> peers) {
    return peers.stream().flatMap(peer -> contact(peer).stream()).toList();
  }

  private static Optional<ListedPeer> contact(PeerInformation peer) {
    PeerId id = peer.peerId();
    Network network = peer.network();
    if (id == null || network == null || network.ipAddress() == null || network.port() == null) {
      return Optional.empty();
    }
    int keyLength = "CS".equals(peer.type()) ? requireNonNullElse(peer.priorityKeyLength(), 0) : 0;
    return Optional.of(
        new ListedPeer(id, new Endpoint(network.ipAddress(), network.port()), keyLength));
  }

  private OverlayInformation announce(boolean renew) {
    OverlayClient overlays = enrolment.client().overlays();
    return renew
        ? overlays.renew(enrolment.overlay(), enrolment.id(), request)
        : overlays.join(enrolment.overlay(), request);
  }
}
