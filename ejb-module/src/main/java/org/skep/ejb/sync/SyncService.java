package org.skep.ejb.sync;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.skep.ejb.activity.Report;
import org.skep.ejb.activity.ReportRecorder;
import org.skep.ejb.content.PeerAdmission;
import org.skep.ejb.overlay.MembershipWriter;
import org.skep.ejb.overlay.OverlayMember;
import org.skep.ejb.overlay.PeerLists;
import org.skep.ejb.overlay.SessionKeys;
import org.skep.ejb.transaction.Outcome;
import org.skep.ejb.transaction.Transactions;
import org.skep.persistence.access.Caller;
import org.skep.persistence.activity.ActivityRegistration;
import org.skep.persistence.database.PeerKey;
import org.skep.persistence.database.Sql;
import org.skep.persistence.overlay.OverlayRepository;
import org.skep.persistence.roster.PeerStore;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Role;
import org.skep.vocabulary.signing.Jws;
import org.skep.vocabulary.signing.VerifyingKey;

/**
 * Serves a {@link Sync} in a few transactions, however many memberships it speaks for. Reported
 * amounts add up, so nothing may fail the request once they are committed: the peer would send them
 * again.
 */
@Stateless
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class SyncService {
  private static final Logger LOG = Logger.getLogger(SyncService.class.getName());
  private static final int BULK_MEMBERSHIPS = 10;
  private static final Duration BULK_WAIT = Duration.ofSeconds(1);

  /** Edges that all return at once must leave most database connections to everyone else. */
  private static final Semaphore BULK_TURNS = new Semaphore(4, true);

  @Inject Transactions transactions;
  @Inject OverlayRepository overlays;
  @Inject PeerStore store;
  @Inject MembershipWriter memberships;
  @Inject ReportRecorder reports;
  @Inject PeerAdmission admission;
  @Inject PeerLists peerLists;
  @Inject SessionKeys sessionKeys;

  public Sync.Result sync(Caller caller, Sync sync) {
    caller.require(Role.PEER, "taking part in overlays");
    if (sync.memberships() < BULK_MEMBERSHIPS) {
      return serve(caller, sync);
    }
    awaitBulkTurn();
    try {
      return serve(caller, sync);
    } finally {
      BULK_TURNS.release();
    }
  }

  private Sync.Result serve(Caller caller, Sync sync) {
    VerifyingKey serverKey = sessionKeys.serverKey();
    List<Optional<OverlayMember>> extended = extend(caller, sync);
    List<Outcome<OverlayMember>> members =
        memberships.write(
            sync.updates().stream()
                .map(
                    each ->
                        new MembershipWriter.Request(
                            caller,
                            each.peer(),
                            MembershipWriter.Intent.JOIN_OR_RENEW,
                            sync.statement(),
                            each.key(),
                            each.content()))
                .toList());
    List<PeerAdmission.Verdict> verdicts =
        sync.questions().isEmpty()
            ? List.of()
            : transactions.call(() -> admission.judge(caller, sync.questions()));
    Set<PeerKey> reported = report(caller, sync, reporters(members));

    Stream.concat(sync.updates().stream(), sync.leaving().stream())
        .filter(each -> reported.contains(each.peer()))
        .forEach(each -> handInReceipts(caller, each));
    ifPossible(() -> leave(caller, sync.leaving()));
    List<Outcome<Sync.Updated>> updated = new ArrayList<>();
    for (int i = 0; i < members.size(); i++) {
      Sync.Update update = sync.updates().get(i);
      updated.add(
          members
              .get(i)
              .then(member -> answer(caller, update, member, reported.contains(update.peer()))));
    }
    return new Sync.Result(serverKey, updated, extended, verdicts);
  }

  /**
   * Extends both leases of each unchanged membership. The result is empty for one that lacks
   * either.
   */
  private List<Optional<OverlayMember>> extend(Caller caller, Sync sync) {
    List<Outcome<OverlayMember>> members =
        memberships.write(
            sync.unchanged().stream()
                .map(
                    each ->
                        new MembershipWriter.Request(
                            caller,
                            each.peer(),
                            MembershipWriter.Intent.RENEW,
                            sync.statement(),
                            Optional.empty(),
                            each.content()))
                .toList());
    Set<PeerKey> recorded =
        record(
            reporters(members).stream()
                .map(peer -> new ReportRecorder.Request(caller, peer, Report.EMPTY))
                .toList());
    return members.stream()
        .map(
            outcome ->
                outcome.stream()
                    .filter(each -> !each.mayReport() || recorded.contains(each.member().key()))
                    .findAny())
        .toList();
  }

  /** Returns the peers whose reports were taken. One that is leaving is not registered anew. */
  private Set<PeerKey> report(Caller caller, Sync sync, Set<PeerKey> reporters) {
    List<ReportRecorder.Request> requests = new ArrayList<>();
    for (Sync.Update update : sync.updates()) {
      ActivityRegistration registration =
          new ActivityRegistration(sync.type(), update.delegator(), sync.statement().publicKey());
      update
          .report()
          .filter(unused -> reporters.contains(update.peer()))
          .ifPresent(
              report ->
                  requests.add(
                      new ReportRecorder.Request(
                          caller,
                          update.peer(),
                          report.withoutReceipts(),
                          Optional.of(registration))));
    }
    for (Sync.Update last : sync.leaving()) {
      last.report()
          .ifPresent(
              report ->
                  requests.add(
                      new ReportRecorder.Request(caller, last.peer(), report.withoutReceipts())));
    }
    return record(requests);
  }

  private Set<PeerKey> record(List<ReportRecorder.Request> requests) {
    return reports.recordBatch(requests).stream()
        .flatMap(Outcome::stream)
        .collect(Collectors.toSet());
  }

  /** One bad receipt undoes those beside it, so after a refusal each is tried alone. */
  private void handInReceipts(Caller caller, Sync.Update update) {
    List<Jws> receipts = update.report().map(Report::receipts).orElse(List.of());

    if (!receipts.isEmpty() && !handIn(caller, update.peer(), receipts) && receipts.size() > 1) {
      receipts.forEach(one -> handIn(caller, update.peer(), List.of(one)));
    }
  }

  private boolean handIn(Caller caller, PeerKey peer, List<Jws> receipts) {
    return ifPossible(
        () ->
            reports.record(new ReportRecorder.Request(caller, peer, Report.ofReceipts(receipts))));
  }

  private void leave(Caller caller, List<Sync.Update> leaving) {
    List<PeerKey> peers = leaving.stream().map(Sync.Update::peer).toList();
    if (!peers.isEmpty()) {
      transactions.run(
          () -> {
            overlays.hold(peers.stream().map(PeerKey::overlay).toList());
            store.remove(peers, member -> member.owner().equals(caller.principal()));
          });
    }
  }

  private Sync.Updated answer(
      Caller caller, Sync.Update update, OverlayMember member, boolean reported) {
    if (!update.wantsPeers()) {
      return new Sync.Updated(member, reported, Optional.empty(), Optional.empty());
    }
    return new Sync.Updated(
        member,
        reported,
        attempt(() -> peerLists.steer(update.peer(), caller, PeerLists.Options.ANY)),
        sessionKeys.issue(member.member()).map(SessionKeys.Issued::sessionKey));
  }

  private static Set<PeerKey> reporters(List<Outcome<OverlayMember>> members) {
    return members.stream()
        .flatMap(Outcome::stream)
        .filter(OverlayMember::mayReport)
        .map(each -> each.member().key())
        .collect(Collectors.toSet());
  }

  private static boolean ifPossible(Runnable step) {
    return attempt(
            () -> {
              step.run();
              return true;
            })
        .isPresent();
  }

  /** For a step whose loss the peer can bear: it asks again soon, or its lease runs out. */
  private static <T> Optional<T> attempt(Supplier<T> step) {
    try {
      return Optional.of(step.get());
    } catch (RuntimeException e) {
      LOG.log(
          e instanceof Refusal || Sql.isOutage(e) ? Level.FINE : Level.WARNING,
          "A step of a peer's sync failed",
          e);
      return Optional.empty();
    }
  }

  private static void awaitBulkTurn() {
    try {
      if (BULK_TURNS.tryAcquire(BULK_WAIT.toMillis(), TimeUnit.MILLISECONDS)) {
        return;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    throw new Refusal(
        Refusal.Kind.UNAVAILABLE, "the server is busy with other large batches; try again soon");
  }
}
