package org.skep.edge.relay;

import io.netty.util.concurrent.DefaultThreadFactory;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.skep.protocol.client.ResourceClient;
import org.skep.protocol.client.SkepException;
import org.skep.protocol.orcp.ActionType;
import org.skep.protocol.orcp.Leave;
import org.skep.protocol.orcp.Requirement;
import org.skep.protocol.orcp.ReservationOrder;
import org.skep.protocol.orcp.ReservationUpdate;
import org.skep.protocol.orcp.ResourceStatus;
import org.skep.protocol.orcp.Units;
import org.skep.vocabulary.InstanceId;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.ResourceId;

/**
 * A peer's RELAY reservation at the server, which may move it to another edge. It is made under a
 * requester id of its own, by which it is found again even if the reply was lost.
 */
final class RelayLease implements AutoCloseable {
  private static final Duration LONGEST_REFRESH = Duration.ofSeconds(30);

  private final ResourceClient server;
  private final Requirement require;
  private final Duration timeout;
  private final PeerId requester = new PeerId("tunnel-" + UUID.randomUUID());
  private final ScheduledExecutorService timer =
      Executors.newSingleThreadScheduledExecutor(new DefaultThreadFactory("refresh", true));

  // Guarded by this.
  private boolean mayBeReserved;
  private boolean refreshing;
  private boolean closed;

  /**
   * Reserves nothing yet.
   *
   * @param timeout how long the reservation outlives its last refresh
   */
  RelayLease(ResourceClient server, Requirement require, Duration timeout) {
    this.server = server;
    this.require = require;
    this.timeout = timeout;
  }

  /** Reserves, and refreshes from then on. It may be called again if the reservation has ended. */
  @SuppressWarnings("FutureReturnValueIgnored") // The refresh ends with its timer.
  synchronized void reserve() {
    if (closed) {
      return;
    }
    Leave leave = new Leave(Units.minutes(timeout), null, null, null, null);
    try {
      mayBeReserved = true;
      server.allocate(
          new ReservationOrder(
              null, null, null, requester, ActionType.RELAY, null, require, leave, null, null));
    } catch (SkepException e) {
      // A refusal leaves nothing to release.
      mayBeReserved = e.status() == SkepException.NO_REPLY;
      throw e;
    }
    if (!refreshing) {
      refreshing = true;
      long period = Math.min(timeout.dividedBy(4).toMillis(), LONGEST_REFRESH.toMillis());
      timer.scheduleAtFixedRate(this::refresh, period, period, TimeUnit.MILLISECONDS);
    }
  }

  /** Empty once the reservation has ended. While it waits for an edge, this is its last place. */
  Optional<RelayPlace> place() {
    return statuses().stream().findFirst().map(RelayLease::placeOf);
  }

  /** Has the server check on an edge that the peer cannot reach. */
  void probe(RelayPlace place) {
    try {
      server.probe(place.edge(), place.instance());
    } catch (SkepException e) {
      // The probe is only a hint: the server also notices an edge's silence.
    }
  }

  /** Releases the reservation. It waits for a {@link #reserve} that is under way. */
  @Override
  public synchronized void close() {
    timer.shutdownNow();
    closed = true;
    if (mayBeReserved) {
      mayBeReserved = false;
      withReservation(server::release);
    }
  }

  private void refresh() {
    try {
      withReservation(
          (edge, instance) -> server.update(edge, instance, new ReservationUpdate(null, null)));
    } catch (SkepException e) {
      // At least three more refreshes are tried before the timeout runs out.
    }
  }

  private void withReservation(BiConsumer<ResourceId, InstanceId> action) {
    for (ResourceStatus status : statuses()) {
      action.accept(
          given("resource_id", status.resourceId()),
          given("relay_instance_id", status.relayInstanceId()));
    }
  }

  private List<ResourceStatus> statuses() {
    try {
      return server.statusOf(requester).relays();
    } catch (SkepException e) {
      if (e.status() == 404 && !e.isTransient()) {
        return List.of();
      }
      throw e;
    }
  }

  private static RelayPlace placeOf(ResourceStatus status) {
    return new RelayPlace(
        given("resource_id", status.resourceId()),
        given("relay_instance_id", status.relayInstanceId()),
        given("rs_address", status.relayAddress()),
        given("link_address", status.link()));
  }

  private static <T> T given(String field, @Nullable T value) {
    if (value == null) {
      throw Refusal.declined("the relay's reservation has no " + field);
    }
    return value;
  }
}
