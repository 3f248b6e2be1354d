package org.skep.ejb.activity;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.skep.ejb.overlay.OverlayAdmission;
import org.skep.persistence.access.Caller;
import org.skep.persistence.activity.SwarmRecord;
import org.skep.persistence.activity.SwarmRepository;
import org.skep.persistence.database.PeerKey;
import org.skep.persistence.overlay.Overlay;
import org.skep.persistence.overlay.OverlayRepository;
import org.skep.vocabulary.OverlayId;

/**
 * Finds the swarm that a peer reports to, and keeps it from being removed during the transaction.
 */
@ApplicationScoped
public class ReportTargets {
  private static final int REPORTS_MISSED = 3;

  @Inject OverlayRepository overlays;
  @Inject SwarmRepository swarms;
  @Inject OverlayAdmission admission;

  /** A registered swarm and, unless it is foreign, its overlay. */
  record Target(SwarmRecord swarm, Optional<Overlay> overlay) {
    /**
     * An activity record lasts at least as long as a membership, so that a member never loses its
     * record.
     */
    Duration lease() {
      Duration missed = swarm.reportInterval().multipliedBy(REPORTS_MISSED);
      return overlay.map(Overlay::lease).filter(l -> l.compareTo(missed) > 0).orElse(missed);
    }
  }

  /** Returns the target of one of the peers, or refuses the request. */
  interface Held {
    Target require(PeerKey peer, Caller caller);
  }

  Target require(PeerKey peer, Caller caller) {
    return hold(List.of(peer)).require(peer, caller);
  }

  Held hold(List<PeerKey> peers) {
    Set<OverlayId> ids = peers.stream().map(PeerKey::overlay).collect(Collectors.toSet());
    Map<OverlayId, Overlay> ours = overlays.hold(ids);
    Map<OverlayId, SwarmRecord> known = swarms.hold(ids);
    return (peer, caller) -> {
      OverlayId id = peer.overlay();
      return new Target(
          requireOpen(Optional.ofNullable(known.get(id)), peer, caller),
          Optional.ofNullable(ours.get(id)));
    };
  }

  /**
   * A virtual peer may report even where PAMP is off. Otherwise the server could never learn that
   * it is a seed.
   */
  private SwarmRecord requireOpen(Optional<SwarmRecord> swarm, PeerKey peer, Caller caller) {
    return swarm
        .filter(
            s ->
                !s.registered()
                    && admission.asEdge(s.id(), caller, Optional.of(peer.peer())).isPresent())
        .orElseGet(() -> SwarmRecord.requireRegistered(swarm, peer.overlay()));
  }
}
