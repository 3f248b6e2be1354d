package org.skep.engine.membership;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.skep.engine.limit.Deadline;
import org.skep.engine.swarm.AdmissionRule;
import org.skep.protocol.omp.PeerList;
import org.skep.protocol.omp.PeerListQuery;
import org.skep.vocabulary.IpAddress;

/** The gate of a peer that holds closed content: only addresses that its overlay lists may pass. */
public final class FellowMembers implements AdmissionRule {
  private static final Duration TRUSTED_FOR = Duration.ofMinutes(1);
  private static final Duration BETWEEN_QUERIES = Duration.ofMillis(500);

  private final Supplier<PeerList> query;
  private final Map<IpAddress, Deadline> listed = new ConcurrentHashMap<>();

  // Guarded by this. A query that has not been sent yet, which all who ask meanwhile share.
  private @Nullable CompletableFuture<Void> next;

  FellowMembers(Supplier<PeerList> query) {
    this.query = query;
  }

  public static FellowMembers of(Enrolment member) {
    return new FellowMembers(
        () -> member.client().overlays().peers(member.overlay(), PeerListQuery.ANY));
  }

  @Override
  public CompletionStage<Boolean> admits(IpAddress remote) {
    return isListed(remote)
        ? CompletableFuture.completedFuture(true)
        : nextQuery().thenApply(done -> isListed(remote));
  }

  private boolean isListed(IpAddress address) {
    Deadline expiry = listed.get(address);
    return expiry != null && !expiry.isDue();
  }

  private synchronized CompletableFuture<Void> nextQuery() {
    if (next == null) {
      next =
          CompletableFuture.runAsync(
              this::refresh,
              CompletableFuture.delayedExecutor(BETWEEN_QUERIES.toMillis(), TimeUnit.MILLISECONDS));
    }
    return next;
  }

  private void refresh() {
    synchronized (this) {
      next = null;
    }
    Deadline expiry = new Deadline();
    expiry.setIn(TRUSTED_FOR);
    listed.values().removeIf(Deadline::isDue);
    Presence.contacts(query.get().peerInfo())
        .forEach(peer -> listed.put(peer.endpoint().address(), expiry));
  }
}
