package org.skep.engine.swarm;

import static java.util.Objects.requireNonNull;

import io.netty.buffer.ByteBuf;
import java.io.IOException;
import java.time.Duration;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.skep.engine.limit.Throttle;
import org.skep.engine.swarm.wire.Block;
import org.skep.engine.swarm.wire.Message;

/**
 * Fetches from one peer. The downlink is kept by paying for each block before asking for it, since
 * to stop reading would hold up the peer's requests too.
 */
final class Downloader {
  private static final int FEWEST_IN_FLIGHT = 4;
  private static final int MOST_IN_FLIGHT = 250;
  private static final int SECONDS_UNTIL_ENDGAME = 2;
  private static final int SECONDS_UNTIL_SNUBBED = 15;
  private static final int SECONDS_UNTIL_DROPPED = 90;

  private final Connection connection;
  private final Swarm swarm;
  private final Picker picker;
  private final Throttle throttle;
  private final DiskQueue disk;
  private final BitSet offered = new BitSet();
  private final Map<Integer, Assembly> assemblies = new LinkedHashMap<>();
  private final Map<Block, Assembly> inFlight = new HashMap<>();

  private int offeredCount;
  private int window = FEWEST_IN_FLIGHT;
  private int mostInFlight = MOST_IN_FLIGHT;
  private boolean choked = true;
  private boolean interested;
  private long paidBytes;
  private boolean paying;
  private long withdrawnRequests;
  private int blocksThisSecond;
  private int secondsWithoutBlock;

  Downloader(Connection connection, Swarm swarm, DiskQueue disk) {
    this.connection = connection;
    this.swarm = swarm;
    this.picker = swarm.picker();
    this.throttle = connection.allowance().downlink();
    this.disk = disk;
  }

  void offer(int piece) {
    if (!offered.get(piece)) {
      offered.set(piece);
      offeredCount++;
      connection.neighbour().noteOffer();
      picker.addHolder(piece);
    }
  }

  void limitQueue(int length) {
    mostInFlight = length > 0 ? Math.min(length, MOST_IN_FLIGHT) : MOST_IN_FLIGHT;
  }

  /** A choke voids our requests. What has arrived is kept, but others may take the pieces on. */
  void setChoked(boolean choke) {
    if (choke && !choked) {
      List.copyOf(inFlight.keySet()).forEach(this::withdraw);
    }
    choked = choke;
    updateClaims();
  }

  void receive(Block block, ByteBuf data) {
    Assembly assembly = inFlight.remove(block);
    if (assembly != null) {
      store(assembly, block, data.retain());
    } else if (--withdrawnRequests >= 0) {
      paidBytes -= block.length();
    } else {
      connection.close("it sends blocks that nobody asked for");
      return;
    }
    connection.neighbour().countReceived(block.length());
    swarm.countReceived(block.length());
    throttle.count(block.length());
  }

  /** The piece is in the store, from here or from anywhere else. */
  void obtained(int piece) {
    Assembly assembly = assemblies.get(piece);
    if (assembly != null && !assembly.isWhole()) {
      abandon(assembly);
    }
  }

  /** Asks for as much as the window and the downlink allow. */
  void fetch() {
    boolean wanted = picker.wantsAnyOf(offered) && swarm.trusts(connection.neighbour());
    connection.neighbour().holds(offeredCount == swarm.store().pieceCount(), wanted);
    if (wanted != interested) {
      interested = wanted;
      connection.outbox().send(wanted ? Message.Signal.INTERESTED : Message.Signal.NOT_INTERESTED);
    }
    while (mayAsk()) {
      Assembly next = nextAssembly();
      if (next == null) {
        return;
      }
      askOrPay(next);
    }
  }

  void secondPassed(boolean insideBlock) {
    // Twice what came in a second fills any link, and holds no more pieces than a slow one needs.
    window = Math.max(FEWEST_IN_FLIGHT, Math.min(window, 2 * blocksThisSecond));
    boolean waiting = !inFlight.isEmpty() && !insideBlock && blocksThisSecond == 0;
    secondsWithoutBlock = waiting ? secondsWithoutBlock + 1 : 0;
    blocksThisSecond = 0;
    updateClaims();
    if (secondsWithoutBlock >= SECONDS_UNTIL_DROPPED) {
      connection.close("it does not answer requests");
    }
  }

  void abandonAll() {
    assemblies.values().stream().filter(a -> !a.isWhole()).toList().forEach(this::abandon);
  }

  void close() {
    abandonAll();
    picker.removeHolder(offered);
  }

  private boolean mayAsk() {
    return interested
        && !choked
        && !paying
        && inFlight.size() < Math.min(window, mostInFlight)
        && connection.isOpen()
        && swarm.canStore();
  }

  private @Nullable Assembly nextAssembly() {
    for (Assembly assembly : assemblies.values()) {
      if (assembly.hasUnasked()) {
        return assembly;
      }
    }
    OptionalInt piece = picker.rarestOf(offered);
    // Racing costs traffic, so it waits until the pieces that remain are slow to come.
    if (piece.isEmpty()
        && assemblies.isEmpty()
        && swarm.secondsInEndgame() >= SECONDS_UNTIL_ENDGAME) {
      piece = picker.duplicateOf(offered);
    }
    if (piece.isEmpty() || assemblies.containsKey(piece.getAsInt())) {
      return null;
    }
    Assembly begun = new Assembly(swarm.store(), piece.getAsInt(), picker);
    begun.setClaimed(true);
    assemblies.put(begun.piece(), begun);
    return begun;
  }

  private void askOrPay(Assembly assembly) {
    Block block = assembly.firstUnasked();
    if (paidBytes >= block.length()) {
      paidBytes -= block.length();
      assembly.setAsked(block, true);
      inFlight.put(block, assembly);
      connection.outbox().send(new Message.Request(block));
      return;
    }
    long instalment = Math.min(block.length() - paidBytes, throttle.quantum());
    paidBytes += instalment;
    Duration wait = throttle.reserve(instalment);
    if (!wait.isZero()) {
      paying = true;
      swarm.after(wait, this::paid);
    }
  }

  private void paid() {
    paying = false;
    fetch();
  }

  private void store(Assembly assembly, Block block, ByteBuf data) {
    blocksThisSecond++;
    window = Math.min(window + 1, MOST_IN_FLIGHT);
    assembly.arrived();
    disk.add(() -> assembly.write(block, data));
    if (assembly.isWhole()) {
      disk.add(() -> commit(assembly));
    }
  }

  /** Runs on a disk thread. */
  private void commit(Assembly assembly) throws IOException {
    try {
      assembly
          .commit()
          .ifPresent(intact -> swarm.post(() -> swarm.judge(connection, assembly.piece(), intact)));
    } finally {
      swarm.post(() -> forget(assembly));
    }
  }

  private void abandon(Assembly assembly) {
    for (Block block : List.copyOf(inFlight.keySet())) {
      if (block.piece() == assembly.piece()) {
        withdraw(block);
        connection.outbox().send(new Message.Cancel(block));
      }
    }
    forget(assembly);
    disk.add(assembly::discard);
  }

  private void forget(Assembly assembly) {
    assemblies.remove(assembly.piece());
    assembly.setClaimed(false);
  }

  private void withdraw(Block block) {
    requireNonNull(inFlight.remove(block)).setAsked(block, false);
    paidBytes += block.length();
    withdrawnRequests++;
  }

  private void updateClaims() {
    boolean flowing = !choked && secondsWithoutBlock < SECONDS_UNTIL_SNUBBED;
    assemblies.values().forEach(assembly -> assembly.setClaimed(flowing || assembly.isWhole()));
  }
}
