package org.skep.ejb.activity;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.skep.persistence.access.Caller;
import org.skep.persistence.access.Principal;
import org.skep.persistence.activity.ActivityRegistration;
import org.skep.persistence.activity.PeerActivity;
import org.skep.persistence.database.PeerKey;
import org.skep.persistence.overlay.Membership;
import org.skep.persistence.roster.LockedPeers;
import org.skep.persistence.roster.PeerStore;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Role;
import org.skep.vocabulary.Text;
import org.skep.vocabulary.signing.VerifyingKey;

/** Registers peers and takes their reports. */
@Stateless
public class ActivityService {
  @Inject ReportTargets targets;
  @Inject PeerStore store;

  @Inject ReportRecorder recorder;

  /** Returns the interval at which the peer should report. */
  public Duration register(Caller caller, PeerKey peer, ActivityRegistration registration) {
    caller.require(Role.PEER, "registering a peer");
    ReportTargets.Target target = targets.require(peer, caller);
    LockedPeers peers = store.lockBoth(List.of(peer));
    Instant now = peers.now();
    PeerActivity activity = peers.record(peer);
    Optional<Membership> member = peers.liveMember(peer);
    if (member.isEmpty() && target.overlay().filter(o -> o.access().isClosed()).isPresent()) {
      throw caller.denied("peer_id: in a closed overlay a peer joins before it registers");
    }
    if (activity.isLive(now)) {
      throw Refusal.conflict(
          "peer_id: %s is already registered".formatted(Text.quote(peer.peer())));
    }
    member.ifPresent(found -> caller.requireControl(found.owner(), "registering a member"));
    Principal owner = member.map(Membership::owner).orElse(caller.principal());
    recorder.register(activity, owner, withKeyOf(member, registration));
    activity.renew(now, target.swarm().reportInterval(), target.lease());
    peers.keep(activity);
    store.store(peers);

    return target.swarm().reportInterval();
  }

  public void deregister(Caller caller, PeerKey peer) {
    caller.require(Role.PEER, "deregistering a peer");
    targets.require(peer, caller);
    LockedPeers peers = store.lockRecords(List.of(peer));
    PeerActivity activity = ReportRecorder.own(peers, peer, caller);
    activity.depart(peers.now());
    peers.keep(activity);
    store.store(peers);
  }

  @TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
  public void report(Caller caller, PeerKey peer, Report report) {
    caller.require(Role.PEER, "reporting");
    recorder.record(new ReportRecorder.Request(caller, peer, report));
  }

  /**
   * A member must register the public key that it joined with, because its session key names that
   * one.
   */
  private static ActivityRegistration withKeyOf(
      Optional<Membership> member, ActivityRegistration registration) {
    Optional<VerifyingKey> joined = member.flatMap(Membership::publicKey);
    if (joined.isEmpty()) {
      return registration;
    }
    if (registration.publicKey().filter(key -> !key.equals(joined.get())).isPresent()) {
      throw Refusal.invalid("public_key", "is not the one that this peer joined with");
    }
    return new ActivityRegistration(registration.type(), registration.delegator(), joined);
  }
}
