package org.skep.cli.publish;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.skep.protocol.client.SkepClient;
import org.skep.protocol.client.SkepException;
import org.skep.protocol.orcp.ActionType;
import org.skep.protocol.orcp.Requirement;
import org.skep.protocol.orcp.ReservationOrder;
import org.skep.protocol.orcp.ResourceStatus;
import org.skep.protocol.orcp.Units;
import org.skep.vocabulary.InstanceId;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.ResourceId;
import org.skep.vocabulary.Secret;

/** Room on an edge for published content. It is freed when the index entry is removed. */
public final class Upload {
  private static final Duration SEEDING_LIMIT = Duration.ofMinutes(2);
  private static final Duration POLL = Duration.ofMillis(100);

  private final SkepClient client;
  private final Published published;
  private final Source source;
  private Secret link;
  private boolean linkIsFresh = true;

  private Upload(SkepClient client, Published published, Source source, Secret link) {
    this.client = client;
    this.published = published;
    this.source = source;
    this.link = link;
  }

  /** Reserves only storage, and sets no condition that would end the reservation. */
  static Upload book(
      SkepClient client, PeerId owner, Audience audience, Published published, Source source) {
    ReservationOrder order =
        new ReservationOrder(
            published.indexUrl(),
            /* resourceId= */ null,
            audience.contentAuth(),
            owner,
            ActionType.UPLOAD,
            /* notificationAddress= */ null,
            new Requirement(Units.mebibytes(source.size()), null, null, null),
            /* leave= */ null,
            /* priorityKey= */ null,
            /* site= */ null);
    try {
      Secret link = client.resources().allocate(order).link();
      if (link == null) {
        throw new PublishException("the edge gave no link to upload to; publish with --no-upload");
      }
      return new Upload(client, published, source, link);
    } catch (SkepException e) {
      throw new PublishException(
          "no edge takes the upload: %s; to seed it yourself, publish with --no-upload"
              .formatted(e.reason()),
          e);
    }
  }

  /** Returns once the edge has all of the content and is listed as its seed. */
  public void send(LongConsumer progress) {
    try {
      new LinkUploader(source, progress, this::currentLink, this::probe).send();
      long start = System.nanoTime();
      while (!isSeeded()) {
        if (System.nanoTime() - start > SEEDING_LIMIT.toNanos()) {
          throw new PublishException("the edge has the content, but does not begin to seed it");
        }
        Thread.sleep(POLL.toMillis());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new PublishException("interrupted", e);
    }
  }

  private Secret currentLink() {
    if (!linkIsFresh) {
      link = status().map(ResourceStatus::link).orElse(link);
    }
    linkIsFresh = false;
    return link;
  }

  /** Has the server check the edge now. Left alone, it would notice a dead edge too late. */
  private void probe() {
    Optional<ResourceStatus> status = status();
    Optional<ResourceId> edge = status.map(ResourceStatus::resourceId);
    Optional<InstanceId> instance = status.flatMap(ResourceStatus::instance);
    try {
      if (edge.isPresent() && instance.isPresent()) {
        client.resources().probe(edge.get(), instance.get());
      }
    } catch (SkepException e) {
      // The edge is known to be dead already, or the next attempt asks again.
    }
  }

  private boolean isSeeded() {
    return status()
        .filter(status -> Boolean.TRUE.equals(status.complete()))
        .flatMap(ResourceStatus::instance)
        .flatMap(
            peer ->
                ifAvailable(
                    () -> client.overlays().peer(published.overlayId(), new PeerId(peer.value()))))
        .isPresent();
  }

  private Optional<ResourceStatus> status() {
    return ifAvailable(() -> client.resources().reservationsOf(published.contentId())).stream()
        .flatMap(List::stream)
        .filter(status -> status.action() == ActionType.UPLOAD)
        .findFirst();
  }

  /** Empty while the server is away, or has nothing to show yet. */
  private static <T> Optional<T> ifAvailable(Supplier<T> request) {
    try {
      return Optional.of(request.get());
    } catch (SkepException e) {
      if (e.isTransient() || e.status() == 404) {
        return Optional.empty();
      }
      throw e;
    }
  }
}
