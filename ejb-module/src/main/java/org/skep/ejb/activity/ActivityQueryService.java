package org.skep.ejb.activity;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.Optional;
import org.skep.ejb.choice.StreamHead;
import org.skep.ejb.overlay.PeerLists;
import org.skep.ejb.roster.Rosters;
import org.skep.ejb.settings.Settings;
import org.skep.ejb.transaction.Transactions;
import org.skep.persistence.access.Caller;
import org.skep.persistence.activity.ActivityRepository;
import org.skep.persistence.activity.PeerActivity;
import org.skep.persistence.activity.SwarmRecord;
import org.skep.persistence.activity.SwarmRepository;
import org.skep.persistence.activity.TransferClaimRepository;
import org.skep.persistence.database.DatabaseClock;
import org.skep.persistence.database.PeerKey;
import org.skep.persistence.overlay.OverlayRepository;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.Refusal;

/** Shows activity to an overlay's owner and to operators; a peer may see its own. */
@Stateless
public class ActivityQueryService {
  @Inject Settings settings;
  @Inject Transactions transactions;
  @Inject DatabaseClock clock;
  @Inject OverlayRepository overlays;
  @Inject SwarmRepository swarms;
  @Inject ActivityRepository activities;
  @Inject TransferClaimRepository claims;
  @Inject Rosters rosters;
  @Inject PeerLists peerLists;

  /** A peer's activity record, and how much of it other peers confirm. */
  public record Checked(PeerActivity activity, TransferClaimRepository.Verification verification) {}

  /** An overlay, and the traffic totals of its peers. */
  public record Summary(SwarmRecord swarm, SwarmRecord.Totals totals) {}

  @TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
  public PeerCriteria.Answer peers(Caller caller, OverlayId id, PeerCriteria query) {
    transactions.run(() -> requireOversight(caller, registered(caller, id)));
    StreamHead.Lag lag = peerLists.lag(query.serviceClass());
    int most = settings.get(Settings.MAX_PEERS);
    return rosters.read(id, roster -> query.answer(roster, lag, most));
  }

  public Checked peer(Caller caller, PeerKey peer) {
    SwarmRecord swarm = registered(caller, peer.overlay());
    Instant now = clock.now();
    Optional<PeerActivity> found = activities.find(peer).filter(record -> record.isLive(now));
    boolean own =
        found.flatMap(PeerActivity::registrant).filter(caller.principal()::equals).isPresent();
    // Who is in an open overlay is no secret, since OMP lists them to anyone.
    boolean closed = overlays.find(swarm.id()).filter(o -> o.access().isClosed()).isPresent();
    if (!own && (found.isPresent() || closed)) {
      requireOversight(caller, swarm);
    }
    PeerActivity activity = found.orElseThrow(() -> Refusal.notFound("peer", peer.peer()));
    return new Checked(activity, claims.verificationOf(peer));
  }

  /** Totals are kept, and shown, whether or not the overlay is open to PAMP. */
  public Summary summary(Caller caller, OverlayId id) {
    caller.requireReader("looking at activity");
    SwarmRecord swarm = swarms.find(id).orElseThrow(() -> Refusal.notFound("overlay", id));
    requireOversight(caller, swarm);
    return new Summary(swarm, swarms.totals(id).orElseThrow(() -> Refusal.notFound("overlay", id)));
  }

  private SwarmRecord registered(Caller caller, OverlayId id) {
    caller.requireReader("looking at activity");
    return SwarmRecord.requireRegistered(swarms.find(id), id);
  }

  private static void requireOversight(Caller caller, SwarmRecord swarm) {
    if (!caller.oversees(swarm.owner())) {
      throw caller.denied("peers' activity is shown to the overlay's owner and to operators");
    }
  }
}
