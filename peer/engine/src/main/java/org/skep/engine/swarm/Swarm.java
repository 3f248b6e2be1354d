package org.skep.engine.swarm;

import io.netty.channel.Channel;
import io.netty.channel.EventLoop;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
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
 * One peer's part in the exchange of one content. Its public methods may be called from any thread
 * but its own event loop, where everything else runs.
 */
public final class Swarm implements AutoCloseable {
  private static final Logger LOG = Logger.getLogger(Swarm.class.getName());
  private static final int MOST_HANDSHAKING = 256;
  private static final int MOST_CONNECTIONS_TO_CALL = 100;
  private static final int SECONDS_AFTER_DISK_FAILURE = 30;

  private final IoThreads engine;
  private final EventLoop loop;
  private final Setup setup;
  private final Message.Handshake handshake;
  private final Picker picker;
  private final Sockets sockets;
  private final AddressBook book = new AddressBook();
  private final List<Connection> connections = new CopyOnWriteArrayList<>();
  private final Subscription newPieces;
  private final Future<?> clock;
  private final AtomicInteger diskJobs = new AtomicInteger();

  private volatile PriorityKey priorityKey = new PriorityKey(null);
  private volatile boolean closed;
  private int secondsUntilDiskRetry;
  private int secondsInEndgame;

  /** Who the peer is, what it exchanges, and within which bounds. */
  public record Setup(
      PeerId id,
      InetSocketAddress listen,
      ContentStore store,
      Allowance allowance,
      AdmissionRule gate,
      SwarmListener listener) {}

  private Swarm(IoThreads engine, Setup setup) throws IOException {
    this.engine = engine;
    this.loop = engine.nextLoop();
    this.setup = setup;
    this.handshake = new Message.Handshake(setup.store().infoHash(), WireId.of(setup.id()), true);
    this.picker = new Picker(setup.store().pieceCount(), new Random());
    this.sockets = new Sockets(loop, setup.listen(), this::accept);
    this.newPieces = setup.store().subscribe(piece -> post(() -> obtained(piece)));
    this.clock = loop.scheduleWithFixedDelay(this::secondPassed, 1, 1, TimeUnit.SECONDS);
  }

  /** Starts to listen. */
  public static Swarm open(IoThreads engine, Setup setup) throws IOException {
    Swarm swarm = new Swarm(engine, setup);
    swarm.post(
        () -> {
          setup.store().verified().stream().forEach(swarm::obtained);
          swarm.sockets.accept();
        });
    return swarm;
  }

  public int port() {
    return sockets.port();
  }

  public void setPriorityKey(@Nullable Secret key) {
    priorityKey = new PriorityKey(key);
  }

  /** Calls these peers, and calls them again for as long as they keep being listed. */
  public void introduce(List<ListedPeer> contacts) {
    post(
        () -> {
          contacts.stream().filter(c -> !c.id().equals(setup.id())).forEach(book::list);
          connections.forEach(this::identify);
          callWhoIsDue();
        });
  }

  public List<Neighbour> neighbours() {
    return connections.stream()
        .filter(connection -> connection.setup().isEstablished())
        .map(Connection::neighbour)
        .toList();
  }

  /** Whether a connected peer has a piece that is missing here. */
  public boolean hasSource() {
    return neighbours().stream().anyMatch(Neighbour::isSource);
  }

  /** Closes the port and every connection, and waits a moment for pieces that are being stored. */
  @Override
  public void close() {
    closed = true;
    clock.cancel(false);
    newPieces.close();
    post(() -> connections.forEach(Connection::cut));
    sockets.close();
    for (int waited = 0; diskJobs.get() > 0 && waited < 500; waited++) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
    }
  }

  IoThreads engine() {
    return engine;
  }

  ContentStore store() {
    return setup.store();
  }

  Allowance allowance() {
    return setup.allowance();
  }

  AdmissionRule gate() {
    return setup.gate();
  }

  SwarmListener listener() {
    return setup.listener();
  }

  Picker picker() {
    return picker;
  }

  Message.Handshake handshake() {
    return handshake;
  }

  PriorityKey priorityKey() {
    return priorityKey;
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
    diskJobs.incrementAndGet();
    engine
        .disk()
        .execute(
            () -> {
              try {
                work.run();
              } finally {
                post(
                    () -> {
                      then.run();
                      diskJobs.decrementAndGet();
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
    return !closed && !book.isBanned(id, fresh.neighbour().endpoint());
  }

  Optional<Connection> duplicateOf(Connection fresh) {
    return connections.stream().filter(c -> c != fresh && c.isDuplicateOf(fresh)).findAny();
  }

  void remove(Connection connection) {
    connections.remove(connection);
    book.parted(connection.neighbour().snapshot());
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
  private void accept(Channel channel, Endpoint remote) {
    if (closed || connections.size() - neighbours().size() >= MOST_HANDSHAKING) {
      channel.close();
    } else {
      add(channel, remote, null);
    }
  }

  private void add(Channel channel, Endpoint remote, @Nullable ListedPeer called) {
    MessageDecoder decoder =
        new MessageDecoder(store().torrent().pieceBytes(), store().totalBytes());
    Connection connection = new Connection(this, channel, decoder, remote, called);
    connections.add(connection);
    channel.pipeline().addLast(decoder, connection);
  }

  private void callWhoIsDue() {
    if (closed || allowance().isClosed()) {
      return;
    }
    Set<Endpoint> connected =
        connections.stream().map(c -> c.neighbour().endpoint()).collect(Collectors.toSet());
    int most = MOST_CONNECTIONS_TO_CALL - connections.size();
    for (ListedPeer contact : book.takeDue(connected, picker.isComplete(), most)) {
      sockets.call(contact.endpoint(), channel -> add(channel, contact.endpoint(), contact));
    }
  }

  private void obtained(int piece) {
    if (picker.obtained(piece)) {
      connections.forEach(connection -> connection.obtained(piece));
    }
  }

  private void secondPassed() {
    secondsUntilDiskRetry = Math.max(0, secondsUntilDiskRetry - 1);
    secondsInEndgame = picker.isAllClaimed() ? secondsInEndgame + 1 : 0;
    book.secondPassed();
    connections.forEach(Connection::secondPassed);
    callWhoIsDue();
  }
}
