package org.skep.engine.membership;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.skep.engine.limit.Deadline;
import org.skep.engine.retry.Backoff;
import org.skep.engine.store.ContentStore;
import org.skep.engine.swarm.ListedPeer;
import org.skep.engine.swarm.Neighbour;
import org.skep.engine.swarm.PeerPort;
import org.skep.engine.swarm.Swarm;
import org.skep.engine.swarm.SwarmListener;
import org.skep.protocol.pamp.FragmentEvent;
import org.skep.protocol.sync.SyncReply;
import org.skep.protocol.sync.SyncRequest;
import org.skep.vocabulary.signing.VerifyingKey;

/**
 * One content's place in its overlay: what it next has to tell the server, and what it makes of the
 * answer. Public methods may be called from any thread; the others belong to the sync task.
 */
public final class OverlayMembership {
  private static final Backoff AFTER_REFUSAL =
      new Backoff(Duration.ofMillis(250), Duration.ofSeconds(30));
  private static final Duration DEMAND_LASTS = Duration.ofSeconds(10);
  private static final Duration LONGEST_WAIT_FOR_RECEIPTS = Duration.ofSeconds(3);

  private final SyncRequest.Member name;

  private final ContentStore store;
  private final TransferPolicy policy;
  private final ServerSync sync;
  private final Credentials credentials;
  private final ServerAdmission admission;
  private final ActivityReporter reporter;
  private final ReceiptExchange receipts;
  private final Swarm swarm;
  private final RenewalPace pace = new RenewalPace();
  private final Deadline retry = new Deadline();
  private final Deadline demandEnds = new Deadline();
  private final CompletableFuture<Void> left = new CompletableFuture<>();
  private volatile @Nullable Deadline leaveBy;
  private volatile @Nullable JoinFailure joinFailure;
  private volatile @Nullable IOException storeFailure;
  private volatile boolean listedAsSeed;
  private volatile boolean renewalWanted;
  private boolean mayBeListed;
  private boolean joined;
  private boolean registered;
  private Duration reportInterval = Duration.ZERO;
  private boolean takesReports = true;
  private int failures;

  /** What a membership needs from the next request. */
  enum Need {
    NOTHING,
    EXTENSION,
    UPDATE,
    LEAVE
  }

  /** An update on its way to the server. */
  record Pending(
      SyncRequest.Update update, ActivityReporter.@Nullable Report report, boolean complete) {}

  OverlayMembership(
      ServerSync sync,
      PeerPort port,
      ContentAddress content,
      ContentStore store,
      TransferPolicy policy) {
    this.sync = sync;
    this.name = new SyncRequest.Member(content.overlay(), policy.id(), content.entry());
    this.store = store;
    this.policy = policy;
    credentials = new Credentials(content.overlay(), sync.self().key(), Clock.systemUTC());
    admission =
        new ServerAdmission(
            content.overlay(), content.entry(), policy.closed(), credentials, sync::ask);
    reporter = new ActivityReporter(store, policy.allowances(), sync.self().profile());
    receipts = new ReceiptExchange(name, store, credentials);
    swarm =
        Swarm.open(
            port,
            new Swarm.Setup(
                policy.id(),
                store,
                policy.allowances(),
                policy.priorityKey(),
                admission,
                new Events()));
  }

  public Swarm swarm() {
    return swarm;
  }

  public boolean isListedAsSeed() {
    return listedAsSeed;
  }

  public boolean isClosed() {
    return admission.isClosed();
  }

  public Optional<JoinFailure> joinFailure() {
    return Optional.ofNullable(joinFailure).or(sync::failure);
  }

  public Optional<IOException> storeFailure() {
    return Optional.ofNullable(storeFailure);
  }

  public void noteDemand() {
    demandEnds.setIn(DEMAND_LASTS);
  }

  public CompletableFuture<Void> leave() {
    if (leaveBy == null) {
      leaveBy = Deadline.in(LONGEST_WAIT_FOR_RECEIPTS);
      swarm.withdraw();
      sync.runSoon();
    }
    return left.copy();
  }

  /** May be called from any thread. */
  void renewNow() {
    renewalWanted = true;
  }

  /** Stops without a word to the server. May be called from any thread. */
  @SuppressWarnings("FutureReturnValueIgnored") // The stage only passes the completion on.
  void stop() {
    swarm.close().thenRun(() -> left.complete(null));
  }

  SyncRequest.Member name() {
    return name;
  }

  boolean isLeaving() {
    return leaveBy != null;
  }

  boolean mayBeListed() {
    return mayBeListed;
  }

  /** Catches up with the swarm. It comes before {@link #need} in each turn. */
  void advance() {
    receipts.advance(registered);
    if (isLeaving()) {
      receipts.signAll();
    }
    if (renewalWanted) {
      renewalWanted = false;
      retry.setIn(Duration.ZERO);
      pace.renewNow();
    }
  }

  /** If a request is going out anyway, what would be due soon may go early. */
  Need need(boolean early) {
    Deadline ending = leaveBy;
    if (ending != null) {
      return needWhileLeaving(ending);
    }
    if (!retry.isDue()) {
      return Need.NOTHING;
    }
    boolean active = isActive();
    if (!joined
        || isReportDue(active)
        || (active && (pace.isListDue(early) || pace.isRenewalDue(false)))) {
      return Need.UPDATE;
    }
    return !active && pace.isRenewalDue(early) ? Need.EXTENSION : Need.NOTHING;
  }

  /** A member has shown its key once, so it is sent only while the peer is not known to be one. */
  Pending compose() {
    boolean active = isActive();
    ActivityReporter.Report report =
        takesReports && (isReportDue(active) || (isLeaving() && reporter.hasNews(swarm)))
            ? reporter.compose(swarm, receipts.nextToHandIn())
            : null;
    mayBeListed = true;
    SyncRequest.Update update =
        new SyncRequest.Update(
            name.overlay(),
            name.peer(),
            name.content(),
            joined ? null : policy.overlayKey(),
            policy.delegator(),
            report == null ? null : report.status(),
            active && !isLeaving() && pace.isListDue(true));
    return new Pending(
        update,
        report,
        report == null ? store.isComplete() && (listedAsSeed || !takesReports) : report.complete());
  }

  void accepted(Pending pending, SyncReply.Accepted reply, @Nullable VerifyingKey serverKey) {
    Duration lease = Duration.ofSeconds(Math.max(1, reply.expires()));
    joined = true;
    joinFailure = null;
    listedAsSeed = pending.complete();
    pace.renewed(lease);
    admission.heard(reply.closed());
    credentials.update(serverKey, reply.sessionKey(), lease);
    takesReports = reply.reportInterval() != null;
    reportInterval = Duration.ofSeconds(Math.max(1, requireNonNullElse(reply.reportInterval(), 1)));
    if (pending.report() != null) {
      registered = reply.reported();
    }
    if (pending.report() != null && takesReports && !reply.reported()) {
      retry.setIn(AFTER_REFUSAL.delay(++failures));
    } else {
      failures = 0;
      settle(pending);
    }
    if (Boolean.TRUE.equals(pending.update().wantsPeers())) {
      List<ListedPeer> peers = ListedPeer.allOf(reply.peers());
      swarm.introduce(peers);
      pace.listed(peers, !store.isComplete() && !swarm.hasSource());
    }
  }

  /** A member whose lease has lapsed is refused for want of its key, and joins again with it. */
  void refused(Pending pending, SyncReply.Refused refusal) {
    boolean keyWasLeftOut = pending.update().key() == null && policy.overlayKey() != null;
    lapsed();
    if (!keyWasLeftOut) {
      joinFailure = JoinFailure.of(refusal);
      retry.setIn(AFTER_REFUSAL.delay(++failures));
    }
  }

  /** The report's amounts, events and receipts are not sent again, but the peer's state is. */
  void giveUpOn(Pending pending) {
    settle(pending);
    reporter.doubt();
  }

  void extended(SyncReply.Extension outcome) {
    if (outcome == SyncReply.Extension.LAPSED) {
      lapsed();
    } else {
      pace.extended();
      admission.heard(outcome == SyncReply.Extension.CLOSED);
    }
  }

  /** The server may have lost the peer's record while it was away. */
  void doubtRecord() {
    if (isActive()) {
      reporter.doubt();
    }
  }

  private void lapsed() {
    joined = false;
    registered = false;
    reporter.doubt();
  }

  private Need needWhileLeaving(Deadline ending) {
    if (!joined || ending.isDue()) {
      return Need.LEAVE;
    }
    if (retry.isDue() && takesReports && (receipts.hasSomeToHandIn() || reporter.hasBacklog())) {
      return Need.UPDATE;
    }
    return receipts.isAwaitingSenders() ? Need.NOTHING : Need.LEAVE;
  }

  private boolean isActive() {
    return !policy.waitsForDemand()
        || !demandEnds.isDue()
        || swarm.hasConnections()
        || !store.isComplete();
  }

  private boolean isReportDue(boolean active) {
    return takesReports
        ? receipts.hasSomeToHandIn() || reporter.isDue(swarm, active)
        : listedAsSeed != store.isComplete();
  }

  private void settle(Pending pending) {
    ActivityReporter.Report report = pending.report();
    if (report != null) {
      reporter.sent(report, reportInterval);
      receipts.handedIn(report.dynamic().receipts().size());
    }
  }

  private final class Events implements SwarmListener {
    @Override
    public void met(Neighbour neighbour) {
      receipts.met(neighbour);
      sync.runSoon();
    }

    @Override
    public void noteReceived(Neighbour from, String text) {
      receipts.noteReceived(from, text);
      sync.runSoon();
    }

    @Override
    public void pieceSent(Neighbour to, int piece) {
      reporter.record(FragmentEvent.Type.UPLOADED, to, piece, true);
    }

    @Override
    public void pieceReceived(Neighbour from, int piece, boolean intact) {
      reporter.record(FragmentEvent.Type.DOWNLOADED, from, piece, intact);
      if (intact) {
        receipts.pieceReceived(from, piece);
      }
    }

    @Override
    public void storeFailed(IOException cause) {
      storeFailure = requireNonNullElse(storeFailure, cause);
    }
  }
}
