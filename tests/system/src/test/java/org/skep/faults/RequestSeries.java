package org.skep.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.UncheckedIOException;
import java.net.ConnectException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.skep.harness.HttpReply;

/**
 * One caller's requests, up to the first that is not acknowledged. It ends there because a later
 * request could make up for a lost one, and so hide the loss. One thread sends, and others read.
 */
final class RequestSeries {
  private static final AtomicLong CALLERS = new AtomicLong();

  private final Workload workload;

  /** Twenty bytes, as a BitTorrent peer id has. */
  private final String caller = "caller-%013d".formatted(CALLERS.incrementAndGet());

  private volatile int acknowledged;
  private volatile Instant firstAcknowledged = Instant.MIN;
  private volatile Optional<Failure> failure = Optional.empty();

  /** A request that was not acknowledged, with its reply if one came. */
  record Failure(Optional<HttpReply> reply, Instant sent, Duration waited, boolean connected) {}

  RequestSeries(Workload workload) {
    this.workload = workload;
  }

  /** Sends the next request, and says whether it was acknowledged. */
  boolean advance() {
    Instant sent = Instant.now();
    Optional<HttpReply> reply = Optional.empty();
    boolean connected = true;
    try {
      reply = Optional.of(workload.send(caller, acknowledged));
    } catch (UncheckedIOException e) {
      connected = !(e.getCause() instanceof ConnectException);
    }
    if (reply.filter(each -> each.status() == 200).isPresent()) {
      if (acknowledged == 0) {
        firstAcknowledged = Instant.now();
      }
      acknowledged++;
      return true;
    }
    Duration waited = Duration.between(sent, Instant.now());
    failure = Optional.of(new Failure(reply, sent, waited, connected));
    return false;
  }

  Workload workload() {
    return workload;
  }

  int acknowledged() {
    return acknowledged;
  }

  /** When its first request was acknowledged, if that was after a moment. */
  Optional<Instant> servedAfter(Instant moment) {
    return Optional.of(firstAcknowledged).filter(moment::isBefore);
  }

  Optional<Failure> failure() {
    return failure;
  }

  /** Whether its last request reached the server and failed, so that it may count or not. */
  boolean isInDoubt() {
    return failure.filter(Failure::connected).isPresent();
  }

  /** Returns whether a request that was in doubt has counted. */
  boolean assertKept() {
    int sent = acknowledged + (isInDoubt() ? 1 : 0);
    int applied = sent == 0 ? 0 : workload.applied(caller, sent);
    assertThat(applied)
        .as("%s of %s that took effect", workload.getClass().getSimpleName(), caller)
        .isBetween(acknowledged, sent);
    return applied > acknowledged;
  }
}
