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
import java.util.function.Consumer;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.skep.engine.limit.Deadline;
import org.skep.engine.store.ContentStore;
import org.skep.engine.swarm.Neighbour;
import org.skep.protocol.client.SkepException;
import org.skep.protocol.omp.OverlayInformation;
import org.skep.vocabulary.Text;
import org.skep.vocabulary.signing.Jws;
import org.skep.vocabulary.signing.Receipt;
import org.skep.vocabulary.signing.SessionKey;
import org.skep.vocabulary.signing.SigningKey;
import org.skep.vocabulary.signing.VerifyingKey;

/**
 * X.609.1, 8.2.6, between Skep's peers. Each shows the other its session key. A receiver signs for
 * the pieces that it got, and their sender countersigns, hands the receipt in, and says so, after
 * which the receiver may leave: the server checks a receipt against its registration.
 *
 * <p>The swarm's events are queued, and all signing happens on the member's thread.
 */
final class ReceiptExchange {
  private static final Logger LOG = Logger.getLogger(ReceiptExchange.class.getName());
  private static final String SESSION = "session ";
  private static final String RECEIPT = "receipt ";
  private static final String SETTLED = "settled";
  private static final int MOST_QUEUED = 20_000;
  private static final int MOST_NOTES_QUEUED = 512;
  private static final int LONGEST_NOTE = 32 * 1024;
  private static final int MOST_IN_REPORT = 32;
  private static final Duration SIGNING_PACE = Duration.ofSeconds(10);
  private static final Duration CLOCK_TOLERANCE = Duration.ofMinutes(10);

  private final Enrolment enrolment;
  private final ContentStore store;
  private final SigningKey key;
  private final BlockingQueue<Runnable> events = new LinkedBlockingQueue<>(MOST_QUEUED);
  private final BlockingQueue<Runnable> notes = new LinkedBlockingQueue<>(MOST_NOTES_QUEUED);
  private final IdentityHashMap<Neighbour, Account> accounts = new IdentityHashMap<>();
  private final Deque<Countersigned> toHandIn = new ArrayDeque<>();
  private final Deadline signing = new Deadline();
  private @Nullable OverlayInformation overlay;

  private record Countersigned(Neighbour receiver, Jws receipt) {}

  /** Our dealings with one neighbour. */
  private static final class Account {
    private final List<Integer> unsigned = new ArrayList<>();
    private boolean shownOurs;
    private @Nullable String shownTheirs;
    private @Nullable SessionKey session;
    private long receiptedBytes;
    private int unsettled;
  }

  ReceiptExchange(Enrolment enrolment, ContentStore store, SigningKey key) {
    this.enrolment = enrolment;
    this.store = store;
    this.key = key;
  }

  void met(Neighbour neighbour) {
    events.offer(() -> accounts.putIfAbsent(neighbour, new Account()));
  }

  void pieceReceived(Neighbour from, int piece) {
    events.offer(() -> accountOf(from).ifPresent(account -> account.unsigned.add(piece)));
  }

  void noteReceived(Neighbour from, String text) {
    if (text.length() <= LONGEST_NOTE) {
      notes.offer(() -> accountOf(from).ifPresent(account -> read(from, account, text)));
    }
  }

  /**
   * Catches up with the swarm.
   *
   * @param overlay the latest reply of the overlay server, once this peer is registered too
   */
  void advance(@Nullable OverlayInformation overlay) {
    // A note is taken first, so that the meeting which came before it is sure to be taken too.
    List<Runnable> heard = new ArrayList<>();
    notes.drainTo(heard);
    List<Runnable> happened = new ArrayList<>();
    events.drainTo(happened);
    happened.forEach(Runnable::run);
    this.overlay = overlay;
    heard.forEach(Runnable::run);
    accounts.keySet().removeIf(neighbour -> !neighbour.isConnected());
    accounts.forEach(this::showSession);
    if (signing.isDue() || store.isComplete()) {
      signAll();
    }
  }

  void signAll() {
    signing.setIn(SIGNING_PACE);
    accounts.forEach(this::sign);
  }

  boolean hasSomeToHandIn() {
    return !toHandIn.isEmpty();
  }

  /** Whether a sender that is still there has yet to hand in a receipt of ours. */
  boolean isAwaitingSenders() {
    return accounts.values().stream().anyMatch(account -> account.unsettled > 0);
  }

  /** One refused receipt refuses its whole report, so then each is tried alone. */
  void handIn(Consumer<List<Jws>> report) {
    while (!toHandIn.isEmpty()) {
      List<Countersigned> batch = toHandIn.stream().limit(MOST_IN_REPORT).toList();
      if (!isAccepted(report, batch) && batch.size() > 1) {
        batch.forEach(one -> isAccepted(report, List.of(one)));
      }
      batch.forEach(done -> toHandIn.remove().receiver().tell(SETTLED));
    }
  }

  private static boolean isAccepted(Consumer<List<Jws>> report, List<Countersigned> batch) {
    try {
      report.accept(batch.stream().map(Countersigned::receipt).toList());
      return true;
    } catch (SkepException e) {
      if (e.status() != 400 && e.status() != 409) {
        throw e;
      }
      LOG.fine(() -> "a receipt was refused: " + Text.printable(e.reason()));
      return false;
    }
  }

  private Optional<Account> accountOf(Neighbour neighbour) {
    return Optional.ofNullable(accounts.get(neighbour));
  }

  private void showSession(Neighbour neighbour, Account account) {
    Jws own = overlay == null ? null : overlay.sessionKey();
    VerifyingKey serverKey = overlay == null ? null : overlay.omsPublicKey();
    if (own == null || serverKey == null) {
      return;
    }
    if (!account.shownOurs) {
      account.shownOurs = true;
      neighbour.tell(SESSION + own.value());
    }
    String theirs = account.shownTheirs;
    if (theirs != null && account.session == null) {
      account.shownTheirs = null;
      account.session = verify(theirs, serverKey).orElse(null);
      Optional.ofNullable(account.session).map(SessionKey::peer).ifPresent(neighbour::identify);
    }
  }

  private Optional<SessionKey> verify(String shown, VerifyingKey serverKey) {
    try {
      return Optional.of(SessionKey.verify(new Jws(shown), serverKey))
          .filter(session -> session.overlay().equals(enrolment.overlay()))
          .filter(session -> session.expires().plus(CLOCK_TOLERANCE).isAfter(Instant.now()));
    } catch (IllegalArgumentException forged) {
      return Optional.empty();
    }
  }

  private void read(Neighbour from, Account account, String note) {
    if (note.startsWith(SESSION)) {
      account.shownTheirs = note.substring(SESSION.length());
      showSession(from, account);
    } else if (note.equals(SETTLED)) {
      account.unsettled = Math.max(0, account.unsettled - 1);
    } else if (note.startsWith(RECEIPT)
        && !countersign(from, account, note.substring(RECEIPT.length()))) {
      from.tell(SETTLED);
    }
  }

  /** We put our name only to what we did send. */
  private boolean countersign(Neighbour receiver, Account account, String text) {
    SessionKey session = account.session;
    if (session == null || toHandIn.size() >= MOST_NOTES_QUEUED) {
      return false;
    }
    try {
      Jws signed = new Jws(text);
      Receipt receipt = Receipt.verify(signed, session.peerKey());
      if (!receipt.receiver().equals(session.peer())
          || account.receiptedBytes + receipt.bytes() > receiver.snapshot().sent()) {
        return false;
      }
      account.receiptedBytes += receipt.bytes();
      return toHandIn.add(new Countersigned(receiver, Receipt.countersign(signed, key)));
    } catch (IllegalArgumentException forged) {
      return false;
    }
  }

  private void sign(Neighbour sender, Account account) {
    SessionKey session = account.session;
    while (session != null && !account.unsigned.isEmpty()) {
      List<Integer> pieces =
          account.unsigned.subList(0, Math.min(account.unsigned.size(), Receipt.MAX_FRAGMENTS));
      Receipt receipt =
          new Receipt(
              enrolment.overlay(),
              session.peer(),
              enrolment.id(),
              pieces.stream().map(store.torrent().hashes()::fragmentId).toList(),
              pieces.stream().mapToLong(store::pieceLength).sum(),
              Instant.now(),
              UUID.randomUUID().toString());
      pieces.clear();
      account.unsettled++;
      sender.tell(RECEIPT + receipt.sign(key).value());
    }
  }
}
