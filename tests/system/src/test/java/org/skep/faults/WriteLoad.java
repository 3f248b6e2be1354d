package org.skep.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.skep.harness.Http;
import org.skep.harness.HttpReply;

/** Callers who write as fast as the server answers, through one fault and out the other side. */
public final class WriteLoad implements AutoCloseable {
  private static final int CALLERS_PER_WORKLOAD = 3;
  private static final int REQUESTS_PER_PHASE = 10;
  private static final Duration BACK_OFF = Duration.ofMillis(500);
  private static final Duration PATIENCE = Duration.ofSeconds(90);

  private final List<Workload> workloads;
  private final List<RequestSeries> series = new CopyOnWriteArrayList<>();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final List<Future<?>> callers = new ArrayList<>();
  private final CountDownLatch serverIsBack = new CountDownLatch(1);
  private volatile boolean stopped;
  private Instant faultEnd = Instant.MAX;

  private WriteLoad(List<Workload> workloads) {
    this.workloads = workloads;
  }

  /** A workload for each kind of write that needs no edge, and the one given. */
  public static List<Workload> workloads(Http admin, Workload reservations) {
    return List.of(
        new JoinWorkload(admin),
        new RenewalWorkload(admin),
        new AnnounceWorkload(admin),
        new ReportWorkload(admin),
        new HybridJoinWorkload(admin),
        new HybridRefreshWorkload(admin),
        new EntryWorkload(admin),
        reservations);
  }

  /** Returns once every workload is well under way. */
  public static WriteLoad start(List<Workload> workloads) {
    WriteLoad load = new WriteLoad(workloads);
    for (int i = 0; i < CALLERS_PER_WORKLOAD; i++) {
      workloads.forEach(each -> load.callers.add(load.threads.submit(() -> load.call(each))));
    }
    try {
      load.awaitMore();
      assertThat(load.failures().map(RequestSeries.Failure::reply))
          .as("before any fault")
          .isEmpty();
      return load;
    } catch (RuntimeException | AssertionError e) {
      load.close();
      throw e;
    }
  }

  /** Waits until every caller's request has failed, and each workload has been refused anew. */
  public void awaitRefusals() {
    Instant since = Instant.now();
    awaitEach(
        "a refusal",
        workload ->
            seriesOf(workload)
                    .flatMap(each -> each.failure().stream())
                    .filter(failure -> failure.sent().isAfter(since))
                    .count()
                >= CALLERS_PER_WORKLOAD);
  }

  /** Notes the moment from which the time to recover is counted. */
  public void faultEnded() {
    faultEnd = Instant.now();
  }

  /** No request was left without an answer, or told anything but to come back. */
  public void assertEveryFailureWasA503() {
    assertThat(failures().map(RequestSeries.Failure::reply))
        .isNotEmpty()
        .allSatisfy(
            reply -> assertThat(reply.orElseThrow().expect(503).header("Retry-After")).isPresent());
  }

  /**
   * Once service is back, compares what was acknowledged with what is there, and prints figures.
   */
  public void assertNothingIsLostOrDoubled(String fault) throws Exception {
    serverIsBack.countDown();
    awaitEach("service", workload -> servedAgain(workload).isPresent());
    Instant recovered =
        Collections.max(workloads.stream().flatMap(each -> servedAgain(each).stream()).toList());
    awaitMore();
    stopped = true;
    for (Future<?> caller : callers) {
      caller.get();
    }
    long counted = series.stream().filter(RequestSeries::assertKept).count();
    workloads.forEach(Workload::assertTotals);
    List<Long> refusals =
        failures()
            .filter(failure -> failure.reply().isPresent())
            .map(failure -> failure.waited().toMillis())
            .sorted()
            .toList();
    System.out.printf(
        "%s: %d acknowledged; %d in doubt, of which %d counted; %s; served again after %d ms%n",
        fault,
        workloads.stream().mapToInt(this::acknowledged).sum(),
        series.stream().filter(RequestSeries::isInDoubt).count(),
        counted,
        refusals.isEmpty()
            ? "none refused"
            : "%d refused, median %d ms, slowest %d ms"
                .formatted(
                    refusals.size(),
                    refusals.get(refusals.size() / 2),
                    refusals.get(refusals.size() - 1)),
        Duration.between(faultEnd, recovered).toMillis());
  }

  @Override
  public void close() {
    stopped = true;
    threads.shutdownNow();
  }

  private Void call(Workload workload) throws InterruptedException {
    while (!stopped) {
      RequestSeries next = new RequestSeries(workload);
      series.add(next);
      while (next.advance()) {
        if (stopped) {
          return null;
        }
      }
      if (next.failure().orElseThrow().reply().isEmpty()) {
        // Load on a server that is still starting its edge would only make the test slow.
        serverIsBack.await();
      }
      Thread.sleep(BACK_OFF.toMillis());
    }
    return null;
  }

  private void awaitMore() {
    Map<Workload, Integer> before =
        workloads.stream().collect(Collectors.toMap(each -> each, this::acknowledged));
    awaitEach(
        "service", workload -> acknowledged(workload) >= before.get(workload) + REQUESTS_PER_PHASE);
  }

  private void awaitEach(String what, Predicate<Workload> condition) {
    await()
        .atMost(PATIENCE)
        .untilAsserted(
            () ->
                assertThat(workloads)
                    .as(() -> what + ", after " + distinctFailures())
                    .allMatch(condition));
  }

  private List<String> distinctFailures() {
    return failures()
        .flatMap(each -> each.reply().stream())
        .map(HttpReply::text)
        .distinct()
        .toList();
  }

  private Optional<Instant> servedAgain(Workload workload) {
    return seriesOf(workload)
        .flatMap(each -> each.servedAfter(faultEnd).stream())
        .min(Instant::compareTo);
  }

  private int acknowledged(Workload workload) {
    return seriesOf(workload).mapToInt(RequestSeries::acknowledged).sum();
  }

  private Stream<RequestSeries> seriesOf(Workload workload) {
    return series.stream().filter(each -> each.workload() == workload);
  }

  private Stream<RequestSeries.Failure> failures() {
    return series.stream().flatMap(each -> each.failure().stream());
  }
}
