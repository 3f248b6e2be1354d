package org.skep.engine.membership;

import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.skep.engine.limit.Deadline;
import org.skep.engine.retry.Backoff;
import org.skep.engine.schedule.Scheduler;
import org.skep.engine.store.ContentStore;
import org.skep.engine.swarm.PeerPort;
import org.skep.protocol.client.SkepException;
import org.skep.protocol.sync.SyncReply;
import org.skep.protocol.sync.SyncRequest;
import org.skep.vocabulary.Text;

/**
 * A node's one exchange with one server. A single task gathers what all the memberships have to say
 * into one request at a time, and backs off as a whole while the server fails.
 */
public final class ServerSync {
  private static final Logger LOG = Logger.getLogger(ServerSync.class.getName());
  private static final Duration TURN = Duration.ofMillis(250);

  private final OverlayServer server;
  private final LocalPeer self;
  private final Set<OverlayMembership> memberships = ConcurrentHashMap.newKeySet();
  private final Queue<SyncBatch.OpenQuestion> questions = new ConcurrentLinkedQueue<>();
  private final Deadline retry = new Deadline();
  private final Scheduler.Task task;
  private volatile @Nullable JoinFailure failure;

  // The task alone uses these. The memberships that were updated longest ago come first.
  private final Set<OverlayMembership> inTurn = new LinkedHashSet<>();
  private int failures;

  public ServerSync(OverlayServer server, LocalPeer self, Scheduler scheduler) {
    this.server = server;
    this.self = self;
    this.task = scheduler.repeat(TURN, this::takeTurn);
  }

  public OverlayMembership join(
      PeerPort port, ContentAddress content, ContentStore store, TransferPolicy policy) {
    OverlayMembership membership = new OverlayMembership(this, port, content, store, policy);
    memberships.add(membership);
    runSoon();
    return membership;
  }

  public void renewAll() {
    memberships.forEach(OverlayMembership::renewNow);
    retry.setIn(Duration.ZERO);
    runSoon();
  }

  /** Even a server that is being backed off from gets one more try. */
  public CompletableFuture<Void> leaveAll() {
    retry.setIn(Duration.ZERO);
    return CompletableFuture.allOf(
        memberships.stream().map(OverlayMembership::leave).toArray(CompletableFuture<?>[]::new));
  }

  /** Stops every membership without a word to the server. */
  public void abandonAll() {
    memberships.forEach(this::drop);
  }

  /** Ends the task if there is no membership, and says whether it did. */
  public boolean stopIfUnused() {
    boolean unused = memberships.isEmpty();
    if (unused) {
      task.cancel();
    }
    return unused;
  }

  LocalPeer self() {
    return self;
  }

  Optional<JoinFailure> failure() {
    return Optional.ofNullable(failure);
  }

  void runSoon() {
    task.runSoon();
  }

  /** Fails at once while the server is away, so that no connection waits for a time-out. */
  CompletionStage<SyncReply.Answer> ask(SyncRequest.Question question) {
    if (failure != null || !server.isReady()) {
      return CompletableFuture.failedStage(serverAway());
    }
    CompletableFuture<SyncReply.Answer> answer = new CompletableFuture<>();
    questions.add(new SyncBatch.OpenQuestion(question, answer));
    runSoon();
    return answer;
  }

  private void takeTurn() {
    inTurn.retainAll(memberships);
    inTurn.addAll(memberships);
    inTurn.forEach(OverlayMembership::advance);
    boolean reachable = server.isReady() && retry.isDue();
    // What the server cannot be told now lapses by itself.
    inTurn.stream()
        .filter(each -> each.isLeaving() && !(reachable && each.mayBeListed()))
        .forEach(this::drop);
    inTurn.retainAll(memberships);
    if (reachable) {
      Optional.of(gather()).filter(batch -> !batch.isEmpty()).ifPresent(this::send);
    } else {
      while (!questions.isEmpty()) {
        questions.remove().answer().completeExceptionally(serverAway());
      }
    }
  }

  private SyncBatch gather() {
    SyncBatch batch = new SyncBatch(server.batchSize());
    batch.takeQuestions(questions);
    inTurn.forEach(each -> batch.add(each, each.need(false)));
    if (!batch.isEmpty()) {
      inTurn.forEach(each -> batch.add(each, each.need(true)));
    }
    return batch;
  }

  private void send(SyncBatch batch) {
    try {
      batch.answered(server.exchange(batch.request(self.describe())));
      failure = null;
      failures = 0;
      runSoon();
    } catch (SkepException e) {
      batch.failed(e);
      backOff(e);
    } finally {
      batch.leaving().forEach(this::drop);
      inTurn.removeAll(batch.updated());
      inTurn.addAll(batch.updated());
    }
  }

  private void backOff(SkepException cause) {
    if (failures == 0) {
      LOG.warning(
          () ->
              "Cannot renew memberships at  "
                  + server.address()
                  + ", and will keep trying: "
                  + Text.printable(String.valueOf(cause.getMessage())));
      inTurn.forEach(OverlayMembership::doubtRecord);
    }
    failure = JoinFailure.of(cause);
    retry.setIn(Backoff.beforeCallingAgain(++failures, cause));
  }

  private void drop(OverlayMembership membership) {
    if (memberships.remove(membership)) {
      membership.stop();
    }
  }

  private IOException serverAway() {
    return new IOException(server.address() + " cannot be asked now");
  }
}
