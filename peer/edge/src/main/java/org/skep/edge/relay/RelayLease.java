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
import org.skep.protocol.orcp.NetworkAddress;
import org.skep.protocol.orcp.Requirement;
import org.skep.protocol.orcp.ReservationOrder;
import org.skep.protocol.orcp.ReservationUpdate;
import org.skep.protocol.orcp.ResourceStatus;
import org.skep.protocol.orcp.Units;
import org.skep.vocabulary.InstanceId;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.ResourceId;
import org.skep.vocabulary.Secret;

/**
 * A peer's RELAY reservation at the server, which may move it to another edge. It is made under a
 * requester id of its own, by which it is found again even if the reply was lost.
 */
public final class RelayLease implements AutoCloseable {
  /** Where the reservation is at present. */
  public record Place(ResourceId edge, InstanceId instance, NetworkAddress address, Secret link) {}

  private static final Duration LONGEST_REFRESH = Duration.ofSeconds(30);

  private final ResourceClient server;
  private final Duration timeout;
  private final PeerId requester = new PeerId("tunnel-" + UUID.randomUUID());
  private final ScheduledExecutorService timer =
      Executors.newSingleThreadScheduledExecutor(new DefaultThreadFactory("refresh", true));
  private volatile boolean closed;

  /**
   * Reserves nothing yet.
   *
   * @param timeout how long the reservation outlives its last refresh
   */
  public RelayLease(ResourceClient server, Duration timeout) {
    this.server = server;
    this.timeout = timeout;
  }

  /** Reserves, and refreshes from then on. */
  @SuppressWarnings("FutureReturnValueIgnored") // The refresh ends with its timer.
  public synchronized void reserve(Requirement require) {
    if (closed) {
      return;
    }
    Leave leave = new Leave(Units.minutes(timeout), null, null, null, null);
    try {
      server.allocate(
          new ReservationOrder(
              null, null, null, requester, ActionType.RELAY, null, require, leave, null, null));
    } catch (SkepException e) {
      // A refusal leaves nothing to release.
      closed = e.status() != SkepException.NO_REPLY;
      throw e;
    }
    long period = Math.min(timeout.dividedBy(4).toMillis(), LONGEST_REFRESH.toMillis());
    timer.scheduleAtFixedRate(this::refresh, period, period, TimeUnit.MILLISECONDS);
  }

  /** Empty once the reservation has ended. While it waits for an edge, this is its last place. */
  public Optional<Place> place() {
    return statuses().stream().findFirst().map(RelayLease::placeOf);
  }

  /** Has the server check on an edge that the peer cannot reach. */
  public void probe(Place place) {
    try {
      server.probe(place.edge(), place.instance());
    } catch (SkepException e) {
      // Only a hint: the server also notices an edge's silence.
    }
  }

  public boolean isClosed() {
    return closed;
  }

  /** Releases the reservation. It waits for a {@link #reserve} that is under way. */
  @Override
  public synchronized void close() {
    timer.shutdownNow();
    if (!closed) {
      closed = true;
      withReservation(server::release);
    }
  }

  private void refresh() {
    try {
      withReservation(
          (edge, instance) -> server.update(edge, instance, new ReservationUpdate(null, null)));
    } catch (SkepException e) {
      // At least three more are tried before the timeout runs out.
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
      if (e.status() == 404) {
        return List.of();
      }
      throw e;
    }
  }

  private static Place placeOf(ResourceStatus status) {
    return new Place(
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
