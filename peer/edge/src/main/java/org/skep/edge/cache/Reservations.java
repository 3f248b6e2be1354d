package org.skep.edge.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.BindException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.skep.edge.link.Link;
import org.skep.engine.limit.Allowance;
import org.skep.engine.limit.Deadline;
import org.skep.engine.limit.SharedCapacity;
import org.skep.engine.retry.Backoff;
import org.skep.protocol.orcp.ActionType;
import org.skep.protocol.orcp.Capacity;
import org.skep.protocol.orcp.ReservationOrder;
import org.skep.protocol.orcp.ReservationUpdate;
import org.skep.protocol.orcp.Units;
import org.skep.vocabulary.InfoHash;
import org.skep.vocabulary.InstanceId;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Text;

/**
 * All of an edge's reservations, within its capacity. Changes take this object's lock, so that
 * nothing is booked twice; reads take none.
 */
public final class Reservations {
  private static final Logger LOG = Logger.getLogger(Reservations.class.getName());

  private static final Backoff AFTER_DISK_FAILURE =
      new Backoff(Duration.ofSeconds(1), Duration.ofSeconds(30));

  private final Map<InstanceId, HeldReservation> live = new ConcurrentHashMap<>();

  private final SharedCapacity pool = new SharedCapacity();
  private final Path folder;
  private final ReservationFiles files;
  private final EdgeServices edge;
  private final EdgeCapacity capacity;
  private final SharedCopies copies;

  // The task that tends the reservations alone uses these.
  private final Deadline saveAgain = new Deadline();
  private int saveFailures;

  private interface Work {
    void run() throws IOException;
  }

  public Reservations(Path folder, EdgeServices edge, EdgeCapacity capacity) throws IOException {
    this.folder = folder;
    this.files = new ReservationFiles(folder);
    this.edge = edge;
    this.capacity = capacity;
    this.copies = new SharedCopies(edge, files);
  }

  /** Takes up what an earlier run left, and deletes content that nothing needs. */
  public synchronized void resume() throws IOException {
    List<ReservationFiles.Saved> saved = files.load();
    for (ReservationFiles.Saved each : saved) {
      try {
        live.put(each.booked().id(), start(each, true));
      } catch (BindException | Refusal e) {
        LOG.warning(each.booked().id() + " is given up: " + e.getMessage());
        files.remove(each.booked().id());
      }
    }
    share();
    tend();
    for (InfoHash content : edge.blobs().stored()) {
      edge.blobs().delete(content);
    }
  }

  public HeldReservation reserve(ReservationOrder order) throws IOException {
    Optional<Indexes.Found> found =
        order.action() == ActionType.RELAY
            ? Optional.empty()
            : Optional.of(edge.indexes().find(order));
    return add(
        Agreement.of(order, found.map(Indexes.Found::subject).orElse(null), Instant.now()), found);
  }

  public synchronized void update(InstanceId id, ReservationUpdate update) throws IOException {
    HeldReservation reservation = get(id);
    if (reservation.isCutOff()) {
      throw Refusal.declined("the reservation has met its leave condition");
    }
    ReservedContent subject = reservation.agreement().subject();
    if (subject != null && subject.foreignServer() != null) {
      Terms.refuseConditionsOnSwarm(update.leave());
    }
    Terms terms = reservation.agreement().terms().updated(update, Instant.now());
    requireRoom(reservation.agreement().with(terms));
    reservation.agree(terms);
    share();
  }

  public synchronized void release(InstanceId id) throws IOException {
    HeldReservation reservation = get(id);
    reservation.remove();
    live.remove(id);
    share();
    LOG.info(id + " is released");
  }

  public HeldReservation get(InstanceId id) {
    return Optional.ofNullable(live.get(id)).orElseThrow(() -> Refusal.notFound("reservation", id));
  }

  public List<HeldReservation> all() {
    return List.copyOf(live.values());
  }

  public Optional<Link> link(String secret) {
    byte[] offered = secret.getBytes(UTF_8);
    return live.values().stream()
        .filter(
            each ->
                MessageDigest.isEqual(offered, each.agreement().secret().value().getBytes(UTF_8)))
        .filter(each -> !each.isCutOff())
        .findFirst()
        .flatMap(HeldReservation::peer)
        .flatMap(VirtualPeer::link);
  }

  public Capacity left() {
    return capacity.minus(taken()).toCapacity();
  }

  /** Cuts off what has lapsed, and has virtual peers join and leave. */
  public void tend() {
    for (HeldReservation reservation : live.values()) {
      reservation.cutOffIfLapsed();
      reservation.peer().ifPresent(peer -> keepUp(reservation, peer));
    }
  }

  /** Stops all work, and keeps the reservations and their content for the next run. */
  public synchronized void suspend() {
    live.values().forEach(reservation -> attempt(reservation.id(), reservation::suspend));
  }

  private synchronized HeldReservation add(Agreement booked, Optional<Indexes.Found> found)
      throws IOException {
    requireRoom(booked);
    if (found.isPresent()) {
      requireDisk(found.get().subject());
      files.saveEntry(booked.id(), found.get().entry());
    }
    HeldReservation reservation;
    try {
      reservation = start(ReservationFiles.Saved.of(booked), false);
    } catch (IOException | RuntimeException e) {
      files.remove(booked.id());
      throw e;
    }
    live.put(booked.id(), reservation);
    try {
      reservation.peer().ifPresent(VirtualPeer::takePlace);
      reservation.save();
    } catch (IOException | RuntimeException e) {
      release(booked.id());
      throw e;
    }
    share();
    LOG.info(booked.id() + " is reserved for " + booked.action());
    return reservation;
  }

  private HeldReservation start(ReservationFiles.Saved saved, boolean resumed) throws IOException {
    Allowance allowance = new Allowance(pool);
    Workload workload =
        saved.booked().subject() == null
            ? Relay.open(edge, saved, allowance)
            : copies.acquire(saved, allowance);
    HeldReservation reservation = new HeldReservation(files, saved, allowance, workload, resumed);
    reservation.enforce();
    return reservation;
  }

  private void requireRoom(Agreement wanted) {
    ReservedContent subject = wanted.subject();
    if (subject != null && wanted.terms().storage().orElse(subject.size()) < subject.size()) {
      throw Refusal.declined(
          "require.storage_size: the content needs %s MiB"
              .formatted(Units.mebibytes(subject.size()).toPlainString()));
    }
    Stream<Agreement> others =
        live.values().stream()
            .map(HeldReservation::agreement)
            .filter(each -> !each.id().equals(wanted.id()));
    EdgeCapacity after = EdgeCapacity.takenBy(Stream.concat(others, Stream.of(wanted)).toList());
    // Only growth counts: an edge that came back smaller must still take a refresh.
    EdgeCapacity before = taken();
    Optional<String> lacking = after.minus(before).exceeding(capacity.minus(before));
    if (lacking.isPresent()) {
      throw Refusal.declined("too little is left of its " + lacking.get());
    }
  }

  /** The disk has to hold the rest of every content that is on its way, and this one. */
  private void requireDisk(ReservedContent subject) throws IOException {
    Map<InfoHash, Long> missing = new HashMap<>(Map.of(subject.infoHash(), subject.size()));
    live.values().stream()
        .flatMap(reservation -> reservation.peer().stream())
        .map(VirtualPeer::store)
        .forEach(
            store -> missing.put(store.infoHash(), store.totalBytes() - store.verifiedBytes()));
    long needed = missing.values().stream().mapToLong(Long::longValue).sum();
    long free = Files.getFileStore(folder).getUsableSpace();
    if (needed > free && missing.getOrDefault(subject.infoHash(), 0L) > 0) {
      throw Refusal.declined(
          "its disk is too full: %s MiB are needed, and %s MiB free"
              .formatted((needed >> 20) + 1, free >> 20));
    }
  }

  private EdgeCapacity taken() {
    return EdgeCapacity.takenBy(live.values().stream().map(HeldReservation::agreement).toList());
  }

  private void share() {
    EdgeCapacity left = capacity.minus(taken());
    pool.setUnreserved(left.uplink(), left.downlink(), Math.toIntExact(left.connections()));
  }

  private void keepUp(HeldReservation reservation, VirtualPeer peer) {
    peer.copy().logStoreFailure();
    boolean moved = peer.takePlace();
    if (saveAgain.isDue()
        && !attempt(
            reservation.id(), moved ? reservation::save : reservation::saveIfAccessChanged)) {
      saveAgain.setIn(AFTER_DISK_FAILURE.delay(++saveFailures));
    }
  }

  private static boolean attempt(InstanceId id, Work work) {
    try {
      work.run();
      return true;
    } catch (IOException | RuntimeException e) {
      LOG.warning(id + ": " + Text.printable(e.toString()));
      return false;
    }
  }
}
