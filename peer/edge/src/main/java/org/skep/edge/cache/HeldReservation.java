package org.skep.edge.cache;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.skep.engine.Transfer;
import org.skep.engine.limit.Allowance;
import org.skep.engine.swarm.RemotePeer;
import org.skep.protocol.orcp.ActionType;
import org.skep.protocol.orcp.Requirement;
import org.skep.protocol.orcp.ReservationResponse;
import org.skep.protocol.orcp.ReservationStatus;
import org.skep.protocol.orcp.ResourceStatus;
import org.skep.protocol.orcp.Units;
import org.skep.protocol.orcp.Utilization;
import org.skep.vocabulary.InstanceId;
import org.skep.vocabulary.OverlayId;

/** One live reservation. Its lock guards what is saved, and is never held over a network call. */
public final class HeldReservation {
  private final ReservationFiles files;
  private final Allowance allowance;
  private final Workload workload;
  private final TrafficAccount.Traffic ofEarlierRuns;
  private volatile Agreement agreement;
  private TrafficAccount account;
  private ReservationFiles.@Nullable Saved onDisk;
  private Instant periodStart = Instant.now();
  private boolean removed;

  HeldReservation(
      ReservationFiles files,
      ReservationFiles.Saved saved,
      Allowance allowance,
      Workload workload,
      boolean resumed) {
    this.files = files;
    this.allowance = allowance;
    this.workload = workload;
    agreement = saved.booked();
    account = saved.account();
    onDisk = resumed ? saved : null;
    ofEarlierRuns = account.total();
  }

  public InstanceId id() {
    return agreement.id();
  }

  /** Whether its time or its traffic has run out. It then serves nothing more. */
  public boolean isCutOff() {
    return allowance.isClosed();
  }

  public boolean isComplete() {
    return peer().filter(VirtualPeer::isComplete).isPresent();
  }

  /** Its overlay, if that is on the edge's own server. */
  public Optional<OverlayId> overlayAtHome() {
    return Optional.ofNullable(agreement.subject())
        .filter(subject -> subject.foreignServer() == null)
        .map(ReservedContent::overlay);
  }

  /** Its live BitTorrent connections. */
  public List<RemotePeer> peers() {
    return peer().map(VirtualPeer::peers).orElse(List.of());
  }

  /** Tells its transfer that others are downloading the content. */
  public void noteDemand() {
    peer().flatMap(peer -> peer.copy().transfer()).ifPresent(Transfer::noteDemand);
  }

  /** Whether it has moved bytes that the server has not yet acknowledged. */
  public synchronized boolean hasUnreportedTraffic() {
    return account.unacknowledged() != null || !total().equals(account.reported());
  }

  public int connections() {
    return allowance.connections();
  }

  public ReservationResponse response() {
    ResourceStatus status = status();
    return new ReservationResponse(
        null,
        status.virtualPeerId(),
        status.relayInstanceId(),
        status.expires(),
        status.relayAddress(),
        status.link());
  }

  public ResourceStatus status() {
    Agreement now = agreement;
    ReservedContent subject = now.subject();
    Requirement require = now.terms().require();
    TrafficAccount.Traffic total = total();
    return new ResourceStatus(
        subject == null ? null : subject.overlay(),
        subject == null ? null : now.id(),
        subject == null ? now.id() : null,
        now.action(),
        now.requester(),
        now.terms().minutesLeft(Instant.now()),
        workload instanceof Relay relay ? relay.address() : null,
        new ReservationStatus(
            require.storage(),
            Units.mebibytes(total.uploaded()),
            Units.mebibytes(total.downloaded()),
            require.uplink(),
            require.downlink(),
            require.connections()),
        /* resourceId= */ null,
        workload.linkAddress().orElse(null),
        subject == null ? null : isComplete(),
        /* state= */ null,
        /* contentId= */ null,
        /* site= */ null);
  }

  /**
   * The report to send: the same one until {@link #acknowledge}. One with traffic is numbered and
   * saved first, so that not even a crash can have the server count it twice.
   */
  public synchronized Utilization report() throws IOException {
    account = account.withTotal(total());
    Utilization report = account.unacknowledged();
    if (report == null) {
      TrafficAccount.Traffic news = account.total().minus(account.reported());
      boolean idle = news.equals(TrafficAccount.Traffic.NONE);
      report = utilization(news, idle ? null : account.sequence() + 1);
      account = idle ? account : account.reporting(report);
    }
    save();
    return report;
  }

  public synchronized void acknowledge() {
    account = account.acknowledged();
  }

  Agreement agreement() {
    return agreement;
  }

  Optional<VirtualPeer> peer() {
    return workload instanceof VirtualPeer peer ? Optional.of(peer) : Optional.empty();
  }

  /** Saves the terms, and then puts them in force. */
  synchronized void agree(Terms terms) throws IOException {
    write(agreement.with(terms));
    agreement = agreement.with(terms);
    enforce();
  }

  synchronized void enforce() {
    Terms terms = agreement.terms();
    allowance.book(terms.booking());
    if (terms.maxTraffic() != null) {
      long used = ofEarlierRuns.uploaded() + ofEarlierRuns.downloaded();
      allowance.limitTraffic(Math.max(0, Units.bytes(terms.maxTraffic()) - used));
    }
    cutOffIfLapsed();
  }

  void cutOffIfLapsed() {
    if (!isCutOff() && agreement.terms().hasLapsed(Instant.now())) {
      allowance.close();
    }
  }

  synchronized void save() throws IOException {
    write(agreement);
  }

  /** Whether the content is closed has to be known after a restart, though the server be away. */
  synchronized void saveIfAccessChanged() throws IOException {
    if (onDisk == null || onDisk.closed() != isClosed()) {
      save();
    }
  }

  /** Forgets it, cuts its connections and ends its work. */
  synchronized void remove() throws IOException {
    files.remove(id());
    removed = true;
    allowance.close();
    workload.end();
  }

  void suspend() throws IOException {
    workload.suspend();
    save();
  }

  private void write(Agreement agreed) throws IOException {

    ReservationFiles.Saved state =
        new ReservationFiles.Saved(
            StateFiles.FORMAT,
            agreed,
            workload.port().orElse(null),
            account.withTotal(total()),
            isClosed());
    if (!removed && !state.equals(onDisk)) {
      files.save(state);
      onDisk = state;
    }
  }

  private boolean isClosed() {
    return peer().filter(peer -> peer.copy().isClosed()).isPresent();
  }

  private TrafficAccount.Traffic total() {
    return new TrafficAccount.Traffic(
        ofEarlierRuns.uploaded() + allowance.uplink().total(),
        ofEarlierRuns.downloaded() + allowance.downlink().total());
  }

  private Utilization utilization(TrafficAccount.Traffic news, @Nullable Long sequence) {
    Instant end = Instant.now();
    Instant start = Collections.min(List.of(periodStart, end));
    periodStart = end;
    long millis = Math.max(1000, Duration.between(start, end).toMillis());
    int connections = allowance.connections();
    int inbound = inbound(connections);
    return new Utilization(
        start.getEpochSecond(),
        end.getEpochSecond(),
        Units.mebibytes(peer().map(peer -> peer.store().verifiedBytes()).orElse(0L)),
        Units.mebibytes(news.uploaded()),
        Units.mebibytes(news.downloaded()),
        Units.megabits(news.uploaded() * 1000 / millis),
        Units.megabits(news.downloaded() * 1000 / millis),
        connections - inbound,
        inbound,
        sequence,
        isComplete(),
        isCutOff());
  }

  /** Each connection counts once: as a download while the edge lacks something and can get it. */
  private int inbound(int connections) {
    if (peer().filter(peer -> !peer.store().isComplete()).isEmpty()) {
      return 0;
    }
    return agreement.action() == ActionType.UPLOAD
        ? connections
        : (int)
            Math.min(
                connections, peers().stream().filter(p -> p.seed() || p.received() > 0).count());
  }
}
