package org.skep.edge.cache;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.function.Function;
import org.skep.engine.swarm.AdmissionRule;
import org.skep.protocol.client.SkepException;
import org.skep.protocol.orcp.AdmissionVerdict;
import org.skep.vocabulary.IpAddress;

/** Lets a BitTorrent connection reach closed content only from the address of a member. */
final class Doorkeeper implements AdmissionRule {
  private static final Duration TRUST = Duration.ofSeconds(5);

  private final Function<IpAddress, AdmissionVerdict> server;
  private final Executor executor;
  private volatile boolean closed;
  private volatile long openUntil = System.nanoTime();

  Doorkeeper(Function<IpAddress, AdmissionVerdict> server, boolean closed, Executor executor) {
    this.server = server;
    this.closed = closed;
    this.executor = executor;
  }

  @Override
  public CompletionStage<Boolean> admits(IpAddress remote) {
    return openUntil - System.nanoTime() > 0
        ? CompletableFuture.completedFuture(true)
        : CompletableFuture.supplyAsync(() -> ask(remote), executor);
  }

  /** Without an answer it goes by what it last knew. */
  boolean ask(IpAddress remote) {
    try {
      AdmissionVerdict verdict = server.apply(remote);
      closed = verdict.closed();
      openUntil = System.nanoTime() + (verdict.closed() ? 0 : TRUST.toNanos());
      return verdict.admitted();
    } catch (SkepException e) {
      return !closed;
    }
  }

  boolean isClosed() {
    return closed;
  }
}
