package org.skep.engine.membership;

import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.skep.engine.limit.Deadline;
import org.skep.engine.retry.Backoff;
import org.skep.protocol.client.SkepClient;
import org.skep.protocol.client.SkepException;
import org.skep.protocol.sync.SyncReply;
import org.skep.protocol.sync.SyncRequest;

/** A Skep server, which takes a node's batch in one request. */
public final class SkepServer implements OverlayServer {
  private static final Duration TIMEOUT = Duration.ofSeconds(10);
  private static final Duration PROBE_TIMEOUT = Duration.ofSeconds(2);
  private static final Duration OLDER_SERVER_KEPT = Duration.ofMinutes(5);
  private static final Backoff AVOIDING_NODES =
      new Backoff(Duration.ofMinutes(1), Duration.ofHours(1));
  private static final String PAMS_PATH = "/pams/";

  private final SkepClient home;
  private final BooleanSupplier ready;
  private final StandardServer older;
  private final Deadline nextBatchTrial = new Deadline();
  private final Deadline nextNodeTrial = new Deadline();
  private @Nullable SkepClient assignedNode;
  private int nodeFailures;

  public SkepServer(SkepClient client) {
    this(client, () -> true);
  }

  public SkepServer(SkepClient client, BooleanSupplier ready) {
    this.home = client.withTimeout(TIMEOUT);
    this.ready = ready;
    this.older = new StandardServer(home, url -> false);
  }

  @Override
  public URI address() {
    return home.server();
  }

  @Override
  public boolean isReady() {
    return ready.getAsBoolean();
  }

  @Override
  public int batchSize() {
    return nextBatchTrial.isDue() ? SyncRequest.MOST_ENTRIES : older.batchSize();
  }

  @Override
  public SyncReply exchange(SyncRequest request) {
    if (!nextBatchTrial.isDue()) {
      return older.exchange(request);
    }
    try {
      SyncReply reply = send(request);
      follow(reply.pamsUrl(), request.node());
      return reply;
    } catch (SkepException e) {
      if (e.status() != 404 || e.isTransient()) {
        throw e;
      }
      // A release from before the batched route still answers the Recommendations' own messages.
      nextBatchTrial.setIn(OLDER_SERVER_KEPT);
      return older.exchange(request);
    }
  }

  private SyncReply send(SyncRequest request) {
    if (assignedNode != null) {
      try {
        return assignedNode.overlays().sync(request);
      } catch (SkepException e) {
        avoidNodes();
        if (e.mayHaveSucceeded()) {
          throw e;
        }
      }
    }
    return home.overlays().sync(request);
  }

  /** X.609.1, 8.2.1. The node is tried first, since a firewall may leave only the balancer open. */
  private void follow(@Nullable String pamsUrl, SyncRequest.Node self) {
    if (pamsUrl == null || !pamsUrl.endsWith(PAMS_PATH) || !nextNodeTrial.isDue()) {
      return;
    }
    try {
      SkepClient named =
          home.at(URI.create(pamsUrl.substring(0, pamsUrl.length() - PAMS_PATH.length())));
      if (!named.server().equals(requireNonNullElse(assignedNode, home).server())
          && keepsTls(named)) {
        named
            .withTimeout(PROBE_TIMEOUT)
            .overlays()
            .sync(new SyncRequest(self, List.of(), List.of(), List.of(), List.of()));
        assignedNode = named;
      }
    } catch (SkepException | IllegalArgumentException e) {
      avoidNodes();
    }
  }

  /** The token must not travel in the clear if the user chose TLS. */
  private boolean keepsTls(SkepClient other) {
    return "https".equals(other.server().getScheme()) || !"https".equals(home.server().getScheme());
  }

  private void avoidNodes() {
    assignedNode = null;
    nextNodeTrial.setIn(AVOIDING_NODES.delay(++nodeFailures));
  }
}
