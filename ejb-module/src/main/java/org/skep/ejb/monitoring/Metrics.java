package org.skep.ejb.monitoring;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.eclipse.microprofile.metrics.Counter;
import org.eclipse.microprofile.metrics.Histogram;
import org.eclipse.microprofile.metrics.Metadata;
import org.eclipse.microprofile.metrics.MetricRegistry;
import org.eclipse.microprofile.metrics.Tag;
import org.skep.ejb.cluster.Grid;
import org.skep.ejb.settings.Settings;
import org.skep.ejb.traffic.TrafficMeter;
import org.skep.persistence.reservation.Dimension;
import org.skep.persistence.traffic.TrafficFlow;
import org.skep.vocabulary.SiteName;

/** Every {@code skep_*} metric. A label's values are fixed, or are the operator's sites. */
@ApplicationScoped
public class Metrics {
  private static final Metadata REQUESTS = named("requests", "Requests answered");
  private static final Metadata REQUEST_TIME = timed("request_duration", "Time to answer");
  private static final Metadata SWEEPS = named("sweeps", "Runs of the sweep");
  private static final Metadata SWEEP_TIME = timed("sweep_duration", "Time that a sweep takes");
  private static final Metadata TIMER_RUNS = named("timer_runs", "Runs of each timer");
  private static final Metadata TIMER_TIME =
      timed("timer_duration", "Time that a timer's run takes");
  private static final Metadata SENT = named("sent_bytes", "Bytes reported as sent");
  private static final Metadata RECEIVED =
      named("site_received_bytes", "Bytes that a site's peers received, from inside it or outside");

  @Inject MetricRegistry registry;
  @Inject Statistics statistics;
  @Inject Grid grid;
  @Inject Settings settings;

  /** The series are cached, because the registry is slow to find a metric by its tags. */
  private final Map<Answer, Series> requests = new ConcurrentHashMap<>();

  /** The timers whose latest run failed. */
  private final Set<TimerName> failing = ConcurrentHashMap.newKeySet();

  private record Answer(RouteGroup group, int status) {}

  private record Series(Counter count, Histogram time) {}

  /** Makes each metric exist before its first event, so that rules and graphs have a series. */
  public void register() {
    gauge("overlays", "Overlays", statistics::getOverlays);
    gauge("peers", "Live members of overlays", statistics::getPeers);
    gauge("contents", "Index entries", statistics::getContents);
    gauge("hybrid_overlays", "Hybrid overlays", statistics::getHybridOverlays);
    gauge("hybrid_peers", "Live members of hybrid overlays", statistics::getHybridPeers);
    gauge("reservations", "Reservations on edges", statistics::getReservations);
    gauge("edges", "Registered edges", statistics::getLiveEdges, new Tag("state", "live"));
    gauge("edges", "Registered edges", statistics::getLostEdges, new Tag("state", "lost"));
    gauge("nodes", "Nodes in this node's grid", grid::nodes);
    gauge("refused_settings", "Settings whose changed value is ignored", settings::refused);
    for (Dimension each : Dimension.values()) {
      Tag tag = new Tag("dimension", each.name().toLowerCase(Locale.ROOT));
      gauge(
          "edge_capacity",
          "What live edges offer",
          () -> statistics.sum(Statistics.EdgeLoad::capacity, each),
          tag);
      gauge(
          "edge_booked",
          "What is booked on them",
          () -> statistics.sum(edge -> edge.load().booked(), each),
          tag);
      gauge(
          "edge_used",
          "What is in use on them",
          () -> statistics.sum(edge -> edge.load().used(), each),
          tag);
    }
    for (TimerName timer : TimerName.values()) {
      runs(timer, true);
      runs(timer, false);
    }
    sweeps(true);
    sweeps(false);
    sent("peer");
    sent("edge");
    received(new TrafficFlow(Optional.empty(), Optional.empty(), false));
  }

  public void answered(RouteGroup group, int status, Duration time) {
    Series series = requests.computeIfAbsent(new Answer(group, status), this::series);
    series.count().inc();
    series.time().update(time.toMillis());
  }

  /**
   * Counts one run of a timer. A run of the expiry timer also counts as a sweep. The sweep counts
   * as failed while any timer is failing, so one alert on sweeps covers all periodic work.
   */
  public void timerRan(TimerName timer, boolean succeeded, Duration time) {
    runs(timer, succeeded).inc();
    registry.histogram(TIMER_TIME, new Tag("timer", timer.label())).update(time.toMillis());
    if (succeeded) {
      failing.remove(timer);
    } else {
      failing.add(timer);
    }
    if (timer == TimerName.EXPIRY) {
      sweeps(failing.isEmpty()).inc();
      registry.histogram(SWEEP_TIME).update(time.toMillis());
    }
  }

  void moved(@Observes TrafficMeter.Metered added) {
    sent("peer").inc(added.total().fromPeers());
    sent("edge").inc(added.total().fromEdges());
    added.flows().forEach((flow, bytes) -> received(flow).inc(bytes));
  }

  private Series series(Answer answer) {
    Tag group = new Tag("door", answer.group().name().toLowerCase(Locale.ROOT));
    return new Series(
        registry.counter(REQUESTS, group, new Tag("status", String.valueOf(answer.status()))),
        registry.histogram(REQUEST_TIME, group));
  }

  private Counter sweeps(boolean succeeded) {
    return registry.counter(SWEEPS, outcome(succeeded));
  }

  private Counter runs(TimerName timer, boolean succeeded) {
    return registry.counter(TIMER_RUNS, new Tag("timer", timer.label()), outcome(succeeded));
  }

  private static Tag outcome(boolean succeeded) {
    return new Tag("outcome", succeeded ? "done" : "failed");
  }

  private Counter sent(String by) {
    return registry.counter(SENT, new Tag("sender", by));
  }

  private Counter received(TrafficFlow flow) {
    return registry.counter(
        RECEIVED,
        new Tag("site", flow.target().map(SiteName::value).orElse("")),
        new Tag("from", flow.staysInside() ? "inside" : "outside"));
  }

  private void gauge(String name, String meaning, Supplier<Number> value, Tag... tags) {
    registry.gauge(named(name, meaning), value, tags);
  }

  private static Metadata named(String name, String meaning) {
    return Metadata.builder().withName("skep_" + name).withDescription(meaning).build();
  }

  /**
   * Describes a histogram of milliseconds. Payara's timer metric is not used, because it gives
   * quantiles in nanoseconds and labels them seconds.
   */
  private static Metadata timed(String name, String meaning) {
    return named(name + "_milliseconds", meaning);
  }
}
