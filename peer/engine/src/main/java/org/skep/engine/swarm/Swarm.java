package org.skep.engine.swarm;

import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.EventLoop;
import io.netty.handler.timeout.IdleStateHandler;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.skep.engine.limit.Allowance;
import org.skep.engine.store.ContentStore;
import org.skep.engine.store.Subscription;
import org.skep.engine.swarm.wire.Message;
import org.skep.engine.swarm.wire.MessageDecoder;
import org.skep.engine.swarm.wire.WireId;
import org.skep.vocabulary.Endpoint;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Secret;

/**
 * One peer's part in the exchange of one content. Its public methods may be called from any thread;
 * everything else runs on its event loop. With nobody to talk to, it has no timer and no picker.
 */
public final class Swarm {
  private static final Logger LOG = Logger.getLogger(Swarm.class.getName());
  private static final int MOST_HANDSHAKING = 256;
  private static final int MOST_CONNECTIONS_TO_CALL = 100;
  private static final int SECONDS_AFTER_DISK_FAILURE = 30;
  private static final int SECONDS_BETWEEN_ADMISSION_CHECKS = 30;
  private static final int SECONDS_UNTIL_SILENT = 240;
  private static final int SECONDS_UNTIL_KEEP_ALIVE = 45;

  private final PeerPort port;
  private final EventLoop loop;
  private final Setup setup;
  private final Message.Handshake handshake;
  private final AddressBook book = new AddressBook();
  private final List<Connection> connections = new CopyOnWriteArrayList<>();
  private final Subscription newPieces;
  private final AtomicLong sent = new AtomicLong();
  private final AtomicLong received = new AtomicLong();
  private final CompletableFuture<Void> stopped = new CompletableFuture<>();
  private volatile boolean withdrawn;
  private @Nullable Picker picker;
  private @Nullable Future<?> timer;
  private boolean closing;
  private int diskJobs;
  private int seconds;
  private int secondsUntilDiskRetry;
  private int secondsInEndgame;

  /**
   * Who the peer is, what it exchanges, and within which bounds.
   *
   * @param allowances those that a new connection may be counted against
   */
  public record Setup(
      PeerId id,
      ContentStore store,
      Supplier<List<Allowance>> allowances,
      @Nullable Secret priorityKey,
      AdmissionRule admissionRule,
      SwarmListener listener) {}

  private Swarm(PeerPort port, Setup setup) {
    this.port = port;
    this.loop = port.threads().nextLoop();
    this.setup = setup;
    this.handshake = new Message.Handshake(setup.store().infoHash(), WireId.of(setup.id()), true);
    this.newPieces = setup.store().subscribe(piece -> post(() -> obtained(piece)));
  }

  /** Starts to take the port's callers for this content. */
  public static Swarm open(PeerPort port, Setup setup) {
    Swarm swarm = new Swarm(port, setup);
    port.attach(setup.store().infoHash(), swarm);
    return swarm;
  }

  /** Calls these peers, and calls them again for as long as they keep being listed. */
  public void introduce(List<ListedPeer> peers) {
    post(
        () -> {
          book.list(peers.stream().filter(peer -> !peer.id().equals(setup.id())).toList());
          connections.forEach(this::identify);
          if (!book.isEmpty()) {
            startTimer();
            callWhoIsDue();
          }
        });
  }

  /** The peers whose connections are established. */
  public List<Neighbour> neighbours() {
    return connections.stream()
        .filter(connection -> connection.setup().isEstablished())
        .map(Connection::neighbour)
        .toList();
  }

  public boolean hasConnections() {
    return !connections.isEmpty();
  }

  /** Whether a connected peer has a piece that is missing here. */
  public boolean hasSource() {
    return neighbours().stream().anyMatch(Neighbour::isSource);
  }

  public CompletableFuture<SourceSearch> search() {
    return CompletableFuture.supplyAsync(() -> book.search(neighbours()), this::post);
  }

  /** Payload bytes, over all connections that it has had. */
  public long sent() {
    return sent.get();
  }

  public long received() {
    return received.get();
  }

  /** Makes and takes no more connections, and lets another swarm have the content on this port. */
  public void withdraw() {
    withdrawn = true;
    port.detach(setup.store().infoHash(), this);
  }

  /** Closes every connection. The result is done once the last piece has been stored. */
  public CompletableFuture<Void> close() {
    withdraw();
    newPieces.close();
    post(
        () -> {
          closing = true;
          connections.forEach(Connection::cut);
          stopIfIdle();
        });
    return stopped.copy();
  }

  IoThreads threads() {
    return port.threads();
  }

  int port() {
    return port.address().getPort();
  }

  ContentStore store() {
    return setup.store();
  }

  AdmissionRule admissionRule() {
    return setup.admissionRule();
  }

  SwarmListener listener() {
    return setup.listener();
  }

  Picker picker() {
    Picker current = picker;
    if (current == null) {
      current = new Picker(store().pieceCount(), new Random());
      store().verified().stream().forEach(current::obtained);
      picker = current;
    }
    return current;
  }

  Message.Handshake handshake() {
    return handshake;
  }

  PriorityKey priorityKey() {
    return new PriorityKey(setup.priorityKey());
  }

  void countSent(long bytes) {
    sent.addAndGet(bytes);
  }

  void countReceived(long bytes) {
    received.addAndGet(bytes);
  }

  void post(Runnable task) {
    if (!loop.isShuttingDown()) {
      loop.execute(task);
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Nobody waits for the task.
  void after(Duration wait, Runnable task) {
    if (wait.isZero()) {
      task.run();
    } else {
      loop.schedule(task, wait.toNanos(), TimeUnit.NANOSECONDS);
    }
  }

  /** Runs the work on a disk thread, and what follows back on the event loop. */
  void onDisk(Runnable work, Runnable then) {
    diskJobs++;
    threads()
        .disk()
        .execute(
            () -> {
              try {
                work.run();
              } finally {
                post(
                    () -> {
                      then.run();
                      diskJobs--;
                    });
              }
            });
  }

  boolean canStore() {
    return secondsUntilDiskRetry == 0;
  }

  int secondsInEndgame() {
    return secondsInEndgame;
  }

  boolean trusts(Neighbour neighbour) {
    return !neighbour.isIncoming() || !book.isSuspect(neighbour.endpoint().address());
  }

  void storeFailed(IOException failure) {
    if (canStore()) {
      secondsUntilDiskRetry = SECONDS_AFTER_DISK_FAILURE;
      connections.forEach(connection -> connection.downloader().abandonAll());
      listener().storeFailed(failure);
    }
  }

  void judge(Connection sender, int piece, boolean intact) {
    Endpoint endpoint = sender.neighbour().endpoint();
    listener().pieceReceived(sender.neighbour(), piece, intact);
    if (!intact) {
      LOG.warning(() -> endpoint + " sent a bad piece of " + store().infoHash() + " and is banned");
      sender.setup().remoteId().ifPresent(id -> book.ban(id, endpoint));
      sender.cut();
    }
  }

  /** Finds out who the peer is, and whether it may be connected at all. */
  boolean recognise(Connection fresh, WireId id) {
    identify(fresh);
    return !withdrawn && !book.isBanned(id, fresh.neighbour().endpoint());
  }

  Optional<Connection> duplicateOf(Connection fresh) {
    return connections.stream().filter(c -> c != fresh && c.isDuplicateOf(fresh)).findAny();
  }

  /** Takes over a caller that has named this content, with the bytes that it has sent so far. */
  @SuppressWarnings("FutureReturnValueIgnored") // A channel that cannot register is closed.
  void adopt(Channel channel, Endpoint remote, ByteBuf firstBytes) {
    loop.register(channel)
        .addListener(
            registered -> {
              if (registered.isSuccess()) {
                accept(channel, remote, firstBytes);
              }
            });
  }

  void remove(Connection connection) {
    connections.remove(connection);
    book.parted(connection.neighbour().snapshot(), connection.answer());
    if (closing) {
      post(this::stopIfIdle);
    }
  }

  private void identify(Connection connection) {
    Neighbour neighbour = connection.neighbour();
    if (neighbour.id().isEmpty()) {
      connection
          .setup()
          .remoteId()
          .flatMap(id -> book.find(id, neighbour.endpoint()))
          .ifPresent(contact -> neighbour.identify(contact.id()));
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Nothing follows a refusal.
  private void accept(Channel channel, Endpoint remote, ByteBuf firstBytes) {
    Optional<Allowance> allowance = chooseAllowance();
    if (allowance.isEmpty()
        || !channel.isActive()
        || connections.size() - neighbours().size() >= MOST_HANDSHAKING) {
      channel.close();
      return;
    }
    add(channel, allowance.get(), remote, null);
    channel.pipeline().fireChannelRead(firstBytes).fireChannelReadComplete();
    channel.config().setAutoRead(true);
  }

  private void add(
      Channel channel, Allowance allowance, Endpoint remote, @Nullable ListedPeer called) {
    MessageDecoder decoder = new MessageDecoder(store().pieceBytes(), store().totalBytes());
    Connection connection = new Connection(this, allowance, channel, decoder, remote, called);
    connections.add(connection);
    channel
        .pipeline()
        .addLast(
            new IdleStateHandler(SECONDS_UNTIL_SILENT, SECONDS_UNTIL_KEEP_ALIVE, 0),
            decoder,
            connection);
    startTimer();
  }

  private Optional<Allowance> chooseAllowance() {
    return withdrawn
        ? Optional.empty()
        : Allowance.bestOf(setup.allowances().get(), !store().isComplete());
  }

  private void callWhoIsDue() {
    Set<Endpoint> connected =
        connections.stream().map(c -> c.neighbour().endpoint()).collect(Collectors.toSet());
    int most = MOST_CONNECTIONS_TO_CALL - connections.size();
    for (ListedPeer peer : book.takeDue(connected, store().isComplete(), most)) {
      chooseAllowance()
          .ifPresent(
              allowance ->
                  port.call(
                      loop,
                      peer.endpoint(),
                      channel -> add(channel, allowance, peer.endpoint(), peer)));
    }
  }

  private void obtained(int piece) {
    if (picker != null && picker.obtained(piece)) {
      connections.forEach(connection -> connection.obtained(piece));
    }
  }

  private void startTimer() {
    if (timer == null) {
      timer = loop.scheduleWithFixedDelay(this::secondPassed, 1, 1, TimeUnit.SECONDS);
    }
  }

  private void secondPassed() {
    secondsUntilDiskRetry = Math.max(0, secondsUntilDiskRetry - 1);
    secondsInEndgame = picker != null && picker.isAllClaimed() ? secondsInEndgame + 1 : 0;
    book.secondPassed();
    connections.forEach(Connection::secondPassed);
    // All are checked in the same second, so that the questions share a request.
    if (++seconds % SECONDS_BETWEEN_ADMISSION_CHECKS == 0) {
      connections.forEach(connection -> connection.setup().recheckAdmission());
    }
    callWhoIsDue();
    stopIfIdle();
  }

  private void stopIfIdle() {
    if (!connections.isEmpty() || diskJobs > 0) {
      return;
    }
    picker = null;
    if (timer != null && (closing || book.isEmpty())) {
      timer.cancel(false);
      timer = null;
    }
    if (closing) {
      stopped.complete(null);
    }
  }
}
