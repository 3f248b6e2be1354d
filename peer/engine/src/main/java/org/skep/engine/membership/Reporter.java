package org.skep.engine.membership;

import java.net.ConnectException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.jspecify.annotations.Nullable;
import org.skep.engine.limit.Allowance;
import org.skep.engine.limit.Deadline;
import org.skep.engine.store.ContentStore;
import org.skep.engine.swarm.Neighbour;
import org.skep.protocol.client.ActivityClient;
import org.skep.protocol.client.SkepClient;
import org.skep.protocol.client.SkepException;
import org.skep.protocol.omp.FragmentList;
import org.skep.protocol.pamp.DynamicStatus;
import org.skep.protocol.pamp.FragmentEvent;
import org.skep.protocol.pamp.OverlayEvent;
import org.skep.protocol.pamp.PamConfReply;
import org.skep.protocol.pamp.PeerIdentity;
import org.skep.protocol.pamp.PeerStatus;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.signing.Jws;
import org.skep.vocabulary.signing.VerifyingKey;

/** Tells the activity server (X.609.1) what a peer holds and has moved. */
final class Reporter {
  private static final int KIB = 1024;
  private static final int MOST_EVENTS_KEPT = 50_000;
  private static final int MOST_EVENTS_IN_REPORT = 2000;
  private static final int MOST_FRAGMENTS_LISTED = 50_000;
  private static final Duration BUSY_PACE = Duration.ofSeconds(5);

  private final Enrolment enrolment;
  private final ContentStore store;
  private final VerifyingKey publicKey;
  private final Allowance allowance;
  private final BlockingQueue<Transfer> transfers = new LinkedBlockingQueue<>(MOST_EVENTS_KEPT);
  private final Deadline idle = new Deadline();
  private final Deadline busy = new Deadline();

  private Duration interval = Duration.ZERO;
  private boolean registered;
  private @Nullable OverlayEvent reportedState;
  private long reportedUpload;
  private long reportedDownload;

  private record Transfer(
      FragmentEvent.Type type, Neighbour neighbour, int piece, boolean intact) {}

  Reporter(Enrolment enrolment, ContentStore store, Allowance allowance, VerifyingKey publicKey) {
    this.enrolment = enrolment;
    this.store = store;
    this.allowance = allowance;
    this.publicKey = publicKey;
    this.reportedUpload = allowance.uplink().total();
    this.reportedDownload = allowance.downlink().total();
  }

  /** May be called from any thread. Events that find no room are dropped; the amounts are not. */
  void record(FragmentEvent.Type type, Neighbour neighbour, int piece, boolean intact) {
    transfers.offer(new Transfer(type, neighbour, piece, intact));
  }

  boolean isRegistered() {
    return registered;
  }

  boolean isDue() {
    boolean news = unreportedUpload() + unreportedDownload() > 0 || !transfers.isEmpty();
    return reportedState != state() || idle.isDue() || (news && busy.isDue());
  }

  /** Registers first if need be, as after the registration has lapsed. */
  void report(SkepClient client, List<Neighbour> neighbours) {
    do {
      boolean wasRegistered = registered;
      if (!registered) {
        register(client.activity());
      }
      try {
        send(client.activity(), neighbours);
      } catch (SkepException e) {
        registered = e.status() != 404;
        if (registered || !wasRegistered) {
          throw e;
        }
      }
    } while (!registered || transfers.size() >= MOST_EVENTS_IN_REPORT / 2);
    idle.setIn(interval);
    busy.setIn(BUSY_PACE);
  }

  void handIn(SkepClient client, List<Jws> receipts) {
    DynamicStatus status =
        new DynamicStatus(null, null, null, null, List.of(), null, null, null, null, receipts);
    client.activity().report(enrolment.overlay(), enrolment.id(), new PeerStatus(status, null));
  }

  void deregister(SkepClient client) {
    if (registered) {
      client.activity().deregisterPeer(enrolment.overlay(), enrolment.id());
    }
  }

  /** A registration from before a crash has the old public key, so it is replaced. */
  private void register(ActivityClient activity) {
    PeerIdentity identity =
        new PeerIdentity(enrolment.id(), enrolment.cache() ? "CS" : "PEER", null, publicKey);
    PamConfReply.Conf conf;
    try {
      conf = activity.registerPeer(enrolment.overlay(), identity);
    } catch (SkepException e) {
      if (e.status() != 409) {
        throw e;
      }
      activity.deregisterPeer(enrolment.overlay(), enrolment.id());
      conf = activity.registerPeer(enrolment.overlay(), identity);
    }
    interval = Duration.ofSeconds(Math.max(1, conf.reportInterval()));
    registered = true;
    reportedState = null;
  }

  private void send(ActivityClient activity, List<Neighbour> neighbours) {
    List<Transfer> events = transfers.stream().limit(MOST_EVENTS_IN_REPORT).toList();
    OverlayEvent state = state();
    long uploaded = unreportedUpload();
    long downloaded = unreportedDownload();
    DynamicStatus status =
        new DynamicStatus(
            state == reportedState ? null : state,
            uploaded,
            downloaded,
            (store.totalBytes() - store.verifiedBytes() + KIB - 1) / KIB,
            events.stream().map(this::event).toList(),
            holdings(),
            null,
            (int) neighbours.stream().filter(n -> !n.snapshot().seed()).count(),
            (int) neighbours.stream().filter(Neighbour::isSource).count(),
            List.of());
    try {
      activity.report(enrolment.overlay(), enrolment.id(), new PeerStatus(status, null));
    } catch (SkepException e) {
      // A report that may have arrived is not sent again, since it would count twice.
      if (e.status() == SkepException.NO_REPLY && !neverLeft(e)) {
        settle(events.size(), uploaded, downloaded);
      }
      throw e;
    }
    settle(events.size(), uploaded, downloaded);
    reportedState = state;
  }

  private void settle(int events, long uploaded, long downloaded) {
    transfers.drainTo(new ArrayList<>(), events);
    reportedUpload += uploaded * KIB;
    reportedDownload += downloaded * KIB;
  }

  private static boolean neverLeft(SkepException failure) {
    return failure.getCause() != null && failure.getCause().getCause() instanceof ConnectException;
  }

  private long unreportedUpload() {
    return (allowance.uplink().total() - reportedUpload) / KIB;
  }

  private long unreportedDownload() {
    return (allowance.downlink().total() - reportedDownload) / KIB;
  }

  private OverlayEvent state() {
    return store.isComplete() ? OverlayEvent.COMPLETED : OverlayEvent.STARTED;
  }

  /** A seed needs no list, and beyond what fits in a request the events have to do. */
  private @Nullable FragmentList holdings() {
    BitSet held = store.verified();
    if (held.cardinality() == store.pieceCount() || held.cardinality() > MOST_FRAGMENTS_LISTED) {
      return null;
    }
    return new FragmentList(
        (long) store.pieceCount(),
        store.torrent().pieceBytes() / KIB,
        held.stream().mapToObj(store.torrent().hashes()::fragmentId).toList());
  }

  private FragmentEvent event(Transfer transfer) {
    long fragment = store.torrent().hashes().fragmentId(transfer.piece());
    PeerId other = transfer.neighbour().id().orElse(null);
    return transfer.type() == FragmentEvent.Type.UPLOADED
        ? new FragmentEvent(transfer.type(), fragment, null, other, null)
        : new FragmentEvent(transfer.type(), fragment, transfer.intact(), null, other);
  }
}
