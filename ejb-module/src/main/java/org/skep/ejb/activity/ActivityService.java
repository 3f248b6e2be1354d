package org.skep.ejb.activity;

import jakarta.ejb.Stateless;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.skep.ejb.overlay.Admission;
import org.skep.ejb.traffic.Movement;
import org.skep.persistence.access.Caller;
import org.skep.persistence.access.Principal;
import org.skep.persistence.activity.ActivityRepository;
import org.skep.persistence.activity.DealingRepository;
import org.skep.persistence.activity.DynamicReport;
import org.skep.persistence.activity.PeerActivity;
import org.skep.persistence.activity.Registration;
import org.skep.persistence.activity.Swarm;
import org.skep.persistence.activity.SwarmRepository;
import org.skep.persistence.database.DatabaseClock;
import org.skep.persistence.database.PeerKey;
import org.skep.persistence.overlay.Membership;
import org.skep.persistence.overlay.MembershipRepository;
import org.skep.persistence.overlay.Overlay;
import org.skep.persistence.overlay.OverlayRepository;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Role;
import org.skep.vocabulary.Text;
import org.skep.vocabulary.signing.VerifyingKey;

/** Registers peers and takes their reports. */
@Stateless
public class ActivityService {
  private static final int REPORTS_MISSED = 3;

  @Inject DatabaseClock clock;
  @Inject OverlayRepository overlays;
  @Inject MembershipRepository memberships;
  @Inject SwarmRepository swarms;
  @Inject Event<Movement> movements;
  @Inject ActivityRepository activities;
  @Inject DealingRepository dealings;
  @Inject Admission admission;
  @Inject Receipts receipts;

  /** A registered swarm and, unless it is foreign, its overlay, both held for the transaction. */
  private record Venue(Swarm swarm, Optional<Overlay> overlay) {
    /** Never shorter than a membership, or a member would lose its record while it stays. */
    Duration lease() {
      Duration missed = swarm.reportInterval().multipliedBy(REPORTS_MISSED);
      return overlay.map(Overlay::lease).filter(l -> l.compareTo(missed) > 0).orElse(missed);
    }
  }

  /** Returns the interval at which the peer should report. */
  public Duration register(Caller caller, PeerKey peer, Registration registration) {
    caller.require(Role.PEER, "registering a peer");
    Venue venue = enter(peer, caller);
    PeerActivity activity = activities.lockOrAdd(peer, clock.now());
    Instant now = clock.now();
    Optional<Membership> member = memberships.find(peer).filter(found -> found.isLive(now));
    if (member.isEmpty() && venue.overlay().filter(o -> o.access().isClosed()).isPresent()) {
      throw caller.denied("peer_id: in a closed overlay a peer joins before it registers");
    }
    if (activity.isLive(now)) {
      throw Refusal.conflict(
          "peer_id: %s is already registered".formatted(Text.quote(peer.peer())));
    }
    member.ifPresent(found -> caller.requireControl(found.owner(), "registering a member"));
    Principal owner = member.map(Membership::owner).orElse(caller.principal());
    swarms.absorb(peer.overlay(), activity.register(owner, withKeyOf(member, registration)));
    activity.renew(now, venue.swarm().reportInterval(), venue.lease());
    return venue.swarm().reportInterval();
  }

  public void deregister(Caller caller, PeerKey peer) {
    caller.require(Role.PEER, "deregistering a peer");
    enter(peer, caller);
    Optional<PeerActivity> found = activities.lock(peer);
    Instant now = clock.now();
    own(found, peer, caller, now).depart(now);
  }

  public void report(Caller caller, PeerKey peer, Report report) {
    caller.require(Role.PEER, "reporting");
    Venue venue = enter(peer, caller);
    Optional<PeerActivity> found = activities.lock(peer);
    Instant now = clock.now();
    PeerActivity activity = own(found, peer, caller, now);
    activity.renew(now, venue.swarm().reportInterval(), venue.lease());
    report.profile().ifPresent(activity::describe);
    receipts.credit(activity, report.receipts(), now);
    if (report.dynamic().isPresent()) {
      DynamicReport dynamic = report.dynamic().get();
      boolean finished = activity.report(dynamic, venue.swarm().isStream(), now);
      movements.fire(
          new Movement(peer, caller, dynamic.uploaded(), dynamic.downloaded(), dynamic.senders()));
      dealings.record(peer, dynamic.transfers());
      if (activity.isWitness()) {
        dealings.settle(peer);
      }
      if (finished) {
        swarms.countDownload(peer.overlay());
      }
    }
  }

  /** A virtual peer may report even where others do not, or it could never be known as a seed. */
  private Venue enter(PeerKey peer, Caller caller) {
    OverlayId id = peer.overlay();
    Optional<Overlay> overlay = overlays.hold(id);
    Optional<Swarm> swarm = swarms.hold(id);
    return new Venue(
        swarm
            .filter(
                s ->
                    !s.registered()
                        && admission.asEdge(id, caller, Optional.of(peer.peer())).isPresent())
            .orElseGet(() -> Swarm.requireRegistered(swarm, id)),
        overlay);
  }

  private static PeerActivity own(
      Optional<PeerActivity> found, PeerKey peer, Caller caller, Instant now) {
    PeerActivity activity =
        found
            .filter(record -> record.isLive(now) && record.registrant().isPresent())
            .orElseThrow(() -> Refusal.notFound("registered peer", peer.peer()));
    caller.requireControl(activity.registrant().orElseThrow(), "a peer's record");
    return activity;
  }

  /** The key that a member joined with is the one in its session key, so no other will do. */
  private static Registration withKeyOf(Optional<Membership> member, Registration registration) {
    Optional<VerifyingKey> joined = member.flatMap(Membership::publicKey);
    if (joined.isEmpty()) {
      return registration;
    }
    if (registration.publicKey().filter(key -> !key.equals(joined.get())).isPresent()) {
      throw Refusal.invalid("public_key", "is not the one that this peer joined with");
    }
    return new Registration(registration.type(), registration.delegator(), joined);
  }
}
