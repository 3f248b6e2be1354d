package org.skep.ejb.tracker;

import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.skep.ejb.settings.Settings;
import org.skep.ejb.traffic.TrafficDelta;
import org.skep.ejb.traffic.TrafficDeltas;
import org.skep.ejb.transaction.Outcome;
import org.skep.ejb.transaction.SharedCommit;
import org.skep.ejb.transaction.SharedCommits;
import org.skep.persistence.access.Caller;
import org.skep.persistence.access.Principal;
import org.skep.persistence.activity.ActivityRepository;
import org.skep.persistence.activity.PeerActivity;
import org.skep.persistence.activity.SwarmRepository;
import org.skep.persistence.activity.Traffic;
import org.skep.persistence.database.PeerKey;
import org.skep.persistence.overlay.Contact;
import org.skep.persistence.overlay.Membership;
import org.skep.persistence.overlay.MembershipRepository;
import org.skep.persistence.roster.LockedPeers;
import org.skep.persistence.roster.PeerStore;
import org.skep.vocabulary.Endpoint;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Refusal;

/** Records announces, each a join or a renewal plus an activity report, in shared commits. */
@ApplicationScoped
public class AnnounceRecorder {
  @Inject Settings settings;
  @Inject SharedCommits commits;
  @Inject SwarmAccess access;
  @Inject PeerStore store;
  @Inject MembershipRepository memberships;
  @Inject ActivityRepository activities;
  @Inject SwarmRepository swarms;
  @Inject Event<TrafficDeltas> deltas;

  private SharedCommit<Request, Recorded> commit;

  /** Who announced, where, and when it should come again. */
  record Recorded(PeerKey member, Caller caller, Contact contact, Duration interval) {}

  private record Request(Caller connection, Announce announce) {
    SwarmAccess.AccessRequest accessRequest() {
      return new SwarmAccess.AccessRequest(connection, announce.infoHash(), announce.announceKey());
    }
  }

  private record Admitted(PeerKey key, SwarmAccess.AccessGrant grant, Announce announce) {}

  @PostConstruct
  void start() {
    commit = commits.of(this::recordAll);
  }

  Recorded record(Caller connection, Announce announce) {
    return commit.submit(new Request(connection, announce));
  }

  private List<Outcome<Recorded>> recordAll(List<Request> requests) {
    List<Outcome<Admitted>> admitted = admit(requests);
    LockedPeers peers =
        store.lockBoth(admitted.stream().flatMap(Outcome::stream).map(Admitted::key).toList());
    Batch batch = new Batch(peers, settings.get(Settings.TRACKER_INTERVAL));
    List<Outcome<Recorded>> recorded =
        admitted.stream().map(each -> each.then(batch::take)).toList();
    store.store(peers);
    memberships
        .displace(batch.newcomers)
        .forEach(
            (gone, newcomer) -> {
              // A seed that restarts under a new id has not downloaded anything.
              if (activities.retire(gone)) {
                batch.finished.remove(newcomer);
              }
            });
    swarms.countDownloads(batch.finished.stream().map(PeerKey::overlay).toList());
    deltas.fire(new TrafficDeltas(batch.moved));
    return recorded;
  }

  private List<Outcome<Admitted>> admit(List<Request> requests) {
    Iterator<Outcome<SwarmAccess.AccessGrant>> grants =
        access.authorize(requests.stream().map(Request::accessRequest).toList()).iterator();
    List<Outcome<Admitted>> admitted = new ArrayList<>();
    for (Request request : requests) {
      Announce announce = request.announce();
      admitted.add(
          grants
              .next()
              .then(in -> new Admitted(new PeerKey(in.overlay(), announce.peer()), in, announce)));
    }
    return admitted;
  }

  /** The announces of one commit, and the follow-up work for after their rows are stored. */
  private static final class Batch {
    final Map<MembershipRepository.OverlayEndpoint, PeerId> newcomers = new HashMap<>();
    final Set<PeerKey> finished = new HashSet<>();
    final List<TrafficDelta> moved = new ArrayList<>();

    private final LockedPeers peers;
    private final Duration interval;
    private final Duration lease;
    private final Instant now;

    Batch(LockedPeers peers, Duration interval) {
      this.peers = peers;
      this.interval = interval;
      // The lease is two and a half intervals, so that a member survives one lost announce.
      this.lease = interval.multipliedBy(5).dividedBy(2);
      this.now = peers.now();
    }

    Recorded take(Admitted admitted) {
      PeerKey key = admitted.key();
      Announce announce = admitted.announce();
      Caller caller = admitted.grant().caller();
      Membership member = memberOf(admitted);
      PeerActivity activity = peers.record(key);
      if (activity.isLive(now) && activity.registrant().isPresent()) {
        throw taken();
      }
      announce.port().ifPresent(port -> place(member, new Endpoint(caller.address(), port)));
      count(activity, announce, caller);
      if (announce.isStopping()) {
        peers.dropMember(key);
        activity.depart(now);
      } else {
        member.renew(now, lease);
        peers.keep(member);
        activity.renew(now, interval, lease);
      }
      peers.keep(activity);
      return new Recorded(key, caller, member.contact(now), interval);
    }

    private Membership memberOf(Admitted admitted) {
      SwarmAccess.AccessGrant grant = admitted.grant();
      Principal owner = admitted.announce().owner(grant.caller());
      Optional<Membership> found = peers.liveMember(admitted.key());
      if (found.isEmpty()) {
        return new Membership(
            admitted.key(),
            Membership.Protocol.BITTORRENT,
            owner,
            grant.basis(),
            grant.caller(),
            now);
      }
      if (found.get().protocol() != Membership.Protocol.BITTORRENT
          || !found.get().owner().equals(owner)) {
        throw taken();
      }
      return found.get();
    }

    private void place(Membership member, Endpoint endpoint) {
      if (!member.contact(now).endpoints().contains(endpoint)) {
        newcomers.put(
            new MembershipRepository.OverlayEndpoint(member.key().overlay(), endpoint),
            member.key().peer());
      }
      member.seenAt(endpoint);
    }

    private void count(PeerActivity activity, Announce announce, Caller caller) {
      Traffic traffic = activity.traffic();
      long uploaded = traffic.uploaded();
      long downloaded = traffic.downloaded();
      if (activity.announce(announce.totals(), announce.event(), now)) {
        finished.add(activity.key());
      }
      moved.add(
          new TrafficDelta(
              activity.key(),
              caller,
              traffic.uploaded() - uploaded,
              traffic.downloaded() - downloaded,
              List.of()));
    }

    private static Refusal taken() {
      return Refusal.conflict(
          "peer_id: expected the key or address that first announced it, but got another");
    }
  }
}
