package org.skep.engine.membership;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.jspecify.annotations.Nullable;
import org.skep.engine.limit.Deadline;
import org.skep.engine.store.ContentStore;
import org.skep.engine.swarm.Neighbour;
import org.skep.protocol.sync.SyncRequest;
import org.skep.vocabulary.signing.Jws;
import org.skep.vocabulary.signing.Receipt;
import org.skep.vocabulary.signing.SessionKey;

/**
 * X.609.1, 8.2.6, between Skep's peers. Each shows the other its session key. A receiver signs for
 * the pieces that it got, and their sender countersigns, hands the receipt in, and says so, after
 * which the receiver may leave: the server checks a receipt against its registration.
 *
 * <p>The swarm's events are queued, and all signing happens in the sync task.
 */
final class ReceiptExchange {

  private static final String SESSION = "session ";
  private static final String RECEIPT = "receipt ";
  private static final String SETTLED = "settled";
  private static final int MOST_QUEUED = 20_000;
  private static final int MOST_NOTES_QUEUED = 512;
  private static final int LONGEST_NOTE = 32 * 1024;
  private static final int MOST_IN_REPORT = 32;
  private static final int MOST_BYTES_IN_REPORT = 64 * 1024;
  private static final Duration SIGNING_PACE = Duration.ofSeconds(10);

  private final SyncRequest.Member self;
  private final ContentStore store;
  private final Credentials credentials;
  private final BlockingQueue<Runnable> events = new LinkedBlockingQueue<>(MOST_QUEUED);
  private final BlockingQueue<Runnable> notes = new LinkedBlockingQueue<>(MOST_NOTES_QUEUED);
  private final IdentityHashMap<Neighbour, Balance> balances = new IdentityHashMap<>();
  private final Deque<Countersigned> toHandIn = new ArrayDeque<>();
  private final Deadline signing = new Deadline();
  private boolean registered;

  private record Countersigned(Neighbour receiver, Jws receipt) {}

  /** The receipts exchanged with one neighbour. */
  private static final class Balance {
    private final List<Integer> unsigned = new ArrayList<>();
    private boolean shownOurs;
    private @Nullable String shownTheirs;
    private @Nullable SessionKey session;
    private long receiptedBytes;
    private int unsettled;
  }

  ReceiptExchange(SyncRequest.Member self, ContentStore store, Credentials credentials) {
    this.self = self;
    this.store = store;
    this.credentials = credentials;
  }

  void met(Neighbour neighbour) {
    events.offer(() -> balances.putIfAbsent(neighbour, new Balance()));
  }

  void pieceReceived(Neighbour from, int piece) {
    events.offer(() -> balanceOf(from).ifPresent(balance -> balance.unsigned.add(piece)));
  }

  void noteReceived(Neighbour from, String text) {
    if (text.length() <= LONGEST_NOTE) {
      notes.offer(() -> balanceOf(from).ifPresent(balance -> read(from, balance, text)));
    }
  }

  /**
   * Catches up with the swarm.
   *
   * @param isRegistered whether the activity server has this peer's key, and so can check receipts
   */
  void advance(boolean isRegistered) {
    if (balances.isEmpty() && events.isEmpty()) {
      return;
    }
    // A note is taken first, so that the meeting which came before it is sure to be taken too.
    List<Runnable> heard = new ArrayList<>();
    notes.drainTo(heard);
    List<Runnable> happened = new ArrayList<>();
    events.drainTo(happened);
    happened.forEach(Runnable::run);
    registered = isRegistered;
    heard.forEach(Runnable::run);
    balances.keySet().removeIf(neighbour -> !neighbour.isConnected());
    balances.forEach(this::showSession);
    if (signing.isDue() || store.isComplete()) {
      signAll();
    }
  }

  void signAll() {
    signing.setIn(SIGNING_PACE);
    balances.forEach(this::sign);
  }

  boolean hasSomeToHandIn() {
    return !toHandIn.isEmpty();
  }

  /** Whether a sender that is still there has yet to hand in a receipt of ours. */
  boolean isAwaitingSenders() {
    return balances.values().stream().anyMatch(balance -> balance.unsettled > 0);
  }

  /** The receipts for the next report. Neighbours choose their size, so that is bounded too. */
  List<Jws> nextToHandIn() {
    List<Jws> next = new ArrayList<>();
    int bytes = 0;
    for (Countersigned each : toHandIn) {
      bytes += each.receipt().value().length();
      if (next.size() == MOST_IN_REPORT || bytes > MOST_BYTES_IN_REPORT) {
        break;
      }
      next.add(each.receipt());
    }
    return next;
  }

  /** Tells their receivers that the first so many have been handed in, whatever came of it. */
  void handedIn(int count) {
    for (int i = 0; i < count; i++) {
      toHandIn.remove().receiver().tell(SETTLED);
    }
  }

  private Optional<Balance> balanceOf(Neighbour neighbour) {
    return Optional.ofNullable(balances.get(neighbour));
  }

  private void showSession(Neighbour neighbour, Balance balance) {
    Jws own = credentials.sessionKey().orElse(null);
    if (own == null || !registered) {
      return;
    }
    if (!balance.shownOurs) {
      balance.shownOurs = true;
      neighbour.tell(SESSION + own.value());
    }
    String theirs = balance.shownTheirs;
    if (theirs != null && balance.session == null) {
      balance.shownTheirs = null;
      balance.session = credentials.verifySession(theirs).orElse(null);
      Optional.ofNullable(balance.session).map(SessionKey::peer).ifPresent(neighbour::identify);
    }
  }

  private void read(Neighbour from, Balance balance, String note) {
    if (note.startsWith(SESSION)) {
      balance.shownTheirs = note.substring(SESSION.length());
      showSession(from, balance);
    } else if (note.equals(SETTLED)) {
      balance.unsettled = Math.max(0, balance.unsettled - 1);
    } else if (note.startsWith(RECEIPT)
        && !countersign(from, balance, note.substring(RECEIPT.length()))) {
      from.tell(SETTLED);
    }
  }

  /** This peer countersigns only for what it did send. */
  private boolean countersign(Neighbour receiver, Balance balance, String text) {
    SessionKey session = balance.session;
    if (session == null || toHandIn.size() >= MOST_NOTES_QUEUED) {
      return false;
    }
    try {
      Jws signed = new Jws(text);
      Receipt receipt = Receipt.verify(signed, session.peerKey());
      if (!receipt.receiver().equals(session.peer())
          || balance.receiptedBytes + receipt.bytes() > receiver.snapshot().sent()) {
        return false;
      }
      balance.receiptedBytes += receipt.bytes();
      return toHandIn.add(
          new Countersigned(receiver, Receipt.countersign(signed, credentials.key())));
    } catch (IllegalArgumentException forged) {
      return false;
    }
  }

  private void sign(Neighbour sender, Balance balance) {
    SessionKey session = balance.session;
    while (session != null && !balance.unsigned.isEmpty()) {
      List<Integer> pieces =
          balance.unsigned.subList(0, Math.min(balance.unsigned.size(), Receipt.MAX_FRAGMENTS));
      Receipt receipt =
          new Receipt(
              self.overlay(),
              session.peer(),
              self.peer(),
              pieces.stream().map(store::fragmentId).toList(),
              pieces.stream().mapToLong(store::pieceLength).sum(),
              Instant.now(),
              UUID.randomUUID().toString());
      pieces.clear();
      balance.unsettled++;
      sender.tell(RECEIPT + receipt.sign(credentials.key()).value());
    }
  }
}
