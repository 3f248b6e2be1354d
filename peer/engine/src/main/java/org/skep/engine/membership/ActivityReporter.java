package org.skep.engine.membership;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.skep.engine.limit.Allowance;
import org.skep.engine.limit.Deadline;
import org.skep.engine.limit.DedicatedCapacity;
import org.skep.engine.store.ContentStore;
import org.skep.engine.swarm.Neighbour;
import org.skep.engine.swarm.Swarm;
import org.skep.protocol.omp.FragmentList;
import org.skep.protocol.pamp.DynamicStatus;
import org.skep.protocol.pamp.FragmentEvent;
import org.skep.protocol.pamp.OverlayEvent;
import org.skep.protocol.pamp.PeerStatus;
import org.skep.protocol.pamp.StaticStatus;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.signing.Jws;

/**
 * Works out what a peer has to report (X.609.1). The sync task alone uses it, but for {@link
 * #record}.
 */
final class ActivityReporter {
  private static final int KIB = 1024;
  private static final int MOST_EVENTS_KEPT = 50_000;
  private static final int MOST_EVENTS_IN_REPORT = 2000;
  private static final int MOST_FRAGMENTS_LISTED = 50_000;
  private static final Duration BUSY_PACE = Duration.ofSeconds(5);

  private final ContentStore store;
  private final Supplier<List<Allowance>> allowances;
  private final NodeProfile profile;
  private final BlockingQueue<Event> events = new LinkedBlockingQueue<>(MOST_EVENTS_KEPT);
  private final Deadline periodic = new Deadline();
  private final Deadline busy = new Deadline();
  private @Nullable Report last;
  private boolean unchecked = true;
  private long lastNanos = System.nanoTime();
  private long bestUplink;
  private long bestDownlink;

  private record Event(FragmentEvent.Type type, Neighbour neighbour, int piece, boolean intact) {}

  /**
   * A status, and how far it brings the server up to date.
   *
   * @param sentKib in all, like {@code receivedKib}
   */
  record Report(
      PeerStatus status, boolean complete, long sentKib, long receivedKib, int neighbours) {
    DynamicStatus dynamic() {
      return requireNonNull(status.dynamicStatus());
    }
  }

  ActivityReporter(ContentStore store, Supplier<List<Allowance>> allowances, NodeProfile profile) {
    this.store = store;
    this.allowances = allowances;
    this.profile = profile;
  }

  /** May be called from any thread. Events that find no room are dropped; the amounts are not. */
  void record(FragmentEvent.Type type, Neighbour neighbour, int piece, boolean intact) {
    events.offer(new Event(type, neighbour, piece, intact));
  }

  /** Whether the server's picture is out of date. Only an active peer reports without news. */
  boolean isDue(Swarm swarm, boolean active) {
    return last == null
        || unchecked
        || last.complete() != store.isComplete()
        || hasBacklog()
        || (active && periodic.isDue())
        || (busy.isDue() && hasNews(swarm));
  }

  boolean hasBacklog() {
    return events.size() >= MOST_EVENTS_IN_REPORT;
  }

  /** The server may have lost the peer's record, so the next report is due at once. */
  void doubt() {
    unchecked = true;
  }

  Report compose(Swarm swarm, List<Jws> receipts) {
    List<Neighbour> neighbours = swarm.neighbours();
    boolean complete = store.isComplete();
    long sentKib = swarm.sent() / KIB;
    long receivedKib = swarm.received() / KIB;
    long uploaded = sentKib - (last == null ? 0 : last.sentKib());
    long downloaded = receivedKib - (last == null ? 0 : last.receivedKib());
    DynamicStatus status =
        new DynamicStatus(
            eventOf(complete, receivedKib),
            uploaded,
            downloaded,
            complete
                ? 0
                : Math.max(1, (store.totalBytes() - store.verifiedBytes() + KIB - 1) / KIB),
            events.stream().limit(MOST_EVENTS_IN_REPORT).map(this::describe).toList(),
            complete ? null : holdings(),
            null,
            (int) neighbours.stream().filter(n -> !n.snapshot().seed()).count(),
            (int) neighbours.stream().filter(Neighbour::isSource).count(),
            receipts);
    return new Report(
        new PeerStatus(status, capacity(uploaded, downloaded)),
        complete,
        sentKib,
        receivedKib,
        neighbours.size());
  }

  /** The report's amounts and events are never sent again, since they would count twice. */
  void sent(Report report, Duration interval) {
    events.drainTo(new ArrayList<>(), report.dynamic().fragmentEvents().size());
    last = report;
    lastNanos = System.nanoTime();
    unchecked = false;
    periodic.setIn(interval);
    busy.setIn(BUSY_PACE);
  }

  boolean hasNews(Swarm swarm) {
    Report since = last;
    return since == null
        || swarm.sent() / KIB > since.sentKib()
        || swarm.received() / KIB > since.receivedKib()
        || !events.isEmpty()
        || (since.neighbours() > 0 && !swarm.hasConnections());
  }

  /** A peer that had the content all along has completed no download. */
  private @Nullable OverlayEvent eventOf(boolean complete, long receivedKib) {
    if (last != null && last.complete() == complete) {
      return null;
    }
    if (!complete) {
      return OverlayEvent.STARTED;
    }
    return last != null || receivedKib > 0 ? OverlayEvent.COMPLETED : null;
  }

  /** X.609.1, 8.2.3: the server chooses helpers by what each peer could still move. */
  private StaticStatus capacity(long uploadedKib, long downloadedKib) {
    long seconds = Math.max(1, TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - lastNanos));
    bestUplink = Math.max(bestUplink, uploadedKib * KIB / seconds);
    bestDownlink = Math.max(bestDownlink, downloadedKib * KIB / seconds);
    Long connections =
        dedicated(each -> each.connections() == null ? null : each.connections().longValue());
    return new StaticStatus(
        kib(requireNonNullElse(profile.uplink(), bestUplink)),
        kib(requireNonNullElse(profile.downlink(), bestDownlink)),
        kib(dedicated(DedicatedCapacity::uplink)),
        kib(dedicated(DedicatedCapacity::downlink)),
        profile.connections(),
        connections == null ? null : (int) Math.min(connections, Integer.MAX_VALUE),
        profile.connections(),
        profile.overlays());
  }

  /** What this content has to itself, unless one of its allowances shares the node's capacity. */
  private @Nullable Long dedicated(Function<DedicatedCapacity, @Nullable Long> amount) {
    long sum = 0;
    for (Allowance allowance : allowances.get()) {
      Long own = amount.apply(allowance.dedicated());
      if (own == null) {
        return null;
      }
      sum += own;
    }
    return sum;
  }

  private static @Nullable Long kib(@Nullable Long bytes) {
    return bytes == null || bytes == 0 ? null : Math.max(1, bytes / KIB);
  }

  /** Beyond what fits in a request, the events have to do. */
  private @Nullable FragmentList holdings() {
    BitSet held = store.verified();
    if (held.cardinality() > MOST_FRAGMENTS_LISTED) {
      return null;
    }
    return new FragmentList(
        (long) store.pieceCount(),
        store.pieceBytes() / KIB,
        held.stream().mapToObj(store::fragmentId).toList());
  }

  private FragmentEvent describe(Event event) {
    long fragment = store.fragmentId(event.piece());
    PeerId other = event.neighbour().id().orElse(null);
    return event.type() == FragmentEvent.Type.UPLOADED
        ? new FragmentEvent(event.type(), fragment, null, other, null)
        : new FragmentEvent(event.type(), fragment, event.intact(), null, other);
  }
}
