package org.skep.ejb.activity;

import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.skep.ejb.traffic.TrafficDelta;
import org.skep.ejb.traffic.TrafficDeltas;
import org.skep.ejb.transaction.Outcome;
import org.skep.ejb.transaction.SharedCommit;
import org.skep.ejb.transaction.SharedCommits;
import org.skep.persistence.access.Caller;
import org.skep.persistence.access.Principal;
import org.skep.persistence.activity.ActivityRegistration;
import org.skep.persistence.activity.DynamicReport;
import org.skep.persistence.activity.PeerActivity;
import org.skep.persistence.activity.SwarmRepository;
import org.skep.persistence.activity.TransferClaimRepository;
import org.skep.persistence.database.PeerKey;
import org.skep.persistence.journal.RosterChange;
import org.skep.persistence.journal.RosterJournal;
import org.skep.persistence.roster.LockedPeers;
import org.skep.persistence.roster.PeerStore;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.Refusal;

/** Records PAMP reports, in shared commits. */
@ApplicationScoped
public class ReportRecorder {
  @Inject SharedCommits commits;
  @Inject ReportTargets targets;
  @Inject PeerStore store;
  @Inject SwarmRepository swarms;
  @Inject TransferClaimRepository claims;
  @Inject Receipts receipts;
  @Inject RosterJournal journal;
  @Inject Event<TrafficDeltas> deltas;

  private SharedCommit<Request, PeerKey> commit;

  /**
   * One peer's report.
   *
   * @param registration to be made first unless it stands already; only for the caller's own member
   */
  public record Request(
      Caller caller, PeerKey peer, Report report, Optional<ActivityRegistration> registration) {
    public Request(Caller caller, PeerKey peer, Report report) {
      this(caller, peer, report, Optional.empty());
    }
  }

  /** The locked rows of one commit, and the follow-up work that its reports cause. */
  private record Batch(
      LockedPeers peers,
      Set<PeerKey> witnesses,
      List<OverlayId> finished,
      List<TrafficDelta> moved) {}

  @PostConstruct
  void start() {
    commit = commits.of(this::recordAll);
  }

  /**
   * A report with receipts gets its own transaction, because signatures are slow to check and one
   * bad receipt must roll back those before it.
   */
  public void record(Request request) {
    if (request.report().receipts().isEmpty()) {
      commit.submit(request);
    } else {
      commit.alone(request);
    }
  }

  /** Records reports that hold no receipts, and gives an outcome for each. */
  public List<Outcome<PeerKey>> recordBatch(List<Request> requests) {
    return commit.submitAll(requests);
  }

  static PeerActivity own(LockedPeers peers, PeerKey peer, Caller caller) {
    PeerActivity activity = peers.record(peer);
    Principal registrant =
        activity
            .registrant()
            .filter(unused -> activity.isLive(peers.now()))
            .orElseThrow(() -> Refusal.notFound("registered peer", peer.peer()));
    caller.requireControl(registrant, "a peer's record");
    return activity;
  }

  private List<Outcome<PeerKey>> recordAll(List<Request> requests) {
    List<PeerKey> keys = requests.stream().map(Request::peer).toList();
    ReportTargets.Held held = targets.hold(keys);
    Batch batch =
        new Batch(store.lockRecords(keys), new HashSet<>(), new ArrayList<>(), new ArrayList<>());
    List<Outcome<PeerKey>> recorded =
        requests.stream()
            .map(
                each ->
                    Outcome.of(() -> take(each, held.require(each.peer(), each.caller()), batch)))
            .toList();
    store.store(batch.peers());
    claims.markDue(batch.witnesses());
    swarms.countDownloads(batch.finished());
    deltas.fire(new TrafficDeltas(batch.moved()));
    return recorded;
  }

  private PeerKey take(Request request, ReportTargets.Target target, Batch batch) {
    PeerKey peer = request.peer();
    Report report = request.report();
    Instant now = batch.peers().now();
    report.dynamic().ifPresent(DynamicReport::checkFragments);
    PeerActivity activity =
        request
            .registration()
            .map(registration -> registered(request, registration, batch.peers()))
            .orElseGet(() -> own(batch.peers(), peer, request.caller()));
    activity.renew(now, target.swarm().reportInterval(), target.lease());
    report.profile().ifPresent(activity::describe);
    receipts.credit(activity, report.receipts(), now);
    if (report.dynamic().isPresent()) {
      DynamicReport dynamic = report.dynamic().get();
      if (activity.report(dynamic, target.swarm().isStream(), now)) {
        batch.finished().add(peer.overlay());
      }
      batch
          .moved()
          .add(
              new TrafficDelta(
                  peer,
                  request.caller(),
                  dynamic.uploaded(),
                  dynamic.downloaded(),
                  dynamic.senders()));
      claims.record(peer, dynamic.transfers());
      if (activity.isWitness()) {
        batch.witnesses().add(peer);
      }
    }
    batch.peers().keep(activity);
    return peer;
  }

  private PeerActivity registered(
      Request request, ActivityRegistration registration, LockedPeers peers) {
    PeerActivity activity = peers.record(request.peer());
    Principal owner = request.caller().principal();
    if (!activity.isLive(peers.now())
        || !activity.registrant().equals(Optional.of(owner))
        || !activity.registration().equals(registration)) {
      register(activity, owner, registration);
    }
    return activity;
  }

  /** Begins the record anew. The caller renews and stores it. */
  void register(PeerActivity activity, Principal owner, ActivityRegistration registration) {
    swarms.addToTotals(activity.key().overlay(), activity.register(owner, registration));
    // Rosters read the peer again, because what others have said of this id counts again.
    journal.note(RosterChange.of(activity.key()));
  }
}
