package org.skep.ejb.traffic;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.TransactionPhase;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.logging.Logger;
import org.skep.ejb.roster.Rosters;
import org.skep.ejb.transaction.Transactions;
import org.skep.persistence.activity.Amounts;
import org.skep.persistence.traffic.Throughput;
import org.skep.persistence.traffic.TrafficFlow;
import org.skep.persistence.traffic.TrafficRepository;
import org.skep.vocabulary.Role;

/**
 * Collects reported bytes in memory until the statistics timer stores them, so that reports do not
 * all write to one row. A crash loses a few seconds of statistics, but nothing of the peers'
 * totals.
 */
@ApplicationScoped
public class TrafficMeter {
  private static final int MOST_WAITING = 200_000;
  private static final Logger LOG = Logger.getLogger(TrafficMeter.class.getName());

  @Inject Transactions transactions;
  @Inject TrafficRepository traffic;
  @Inject Rosters rosters;
  @Inject Event<Metered> metered;

  private final BlockingQueue<TrafficDelta> waiting = new LinkedBlockingQueue<>(MOST_WAITING);

  /** An event with the traffic that this node has just stored, for the metrics. */
  public record Metered(Throughput total, Map<TrafficFlow, Long> flows) {}

  void moved(@Observes(during = TransactionPhase.AFTER_SUCCESS) TrafficDeltas deltas) {
    for (TrafficDelta each : deltas.all()) {
      boolean any = each.uploaded() > 0 || each.downloaded() > 0;
      if (any && !waiting.offer(each)) {
        LOG.fine("A report is missing from the statistics, since their timer has stopped");
      }
    }
  }

  /** Stores the collected traffic. Call it outside any transaction. */
  public void flush() {
    List<TrafficDelta> deltas = new ArrayList<>();
    if (waiting.drainTo(deltas) == 0) {
      return;
    }
    Throughput total = Throughput.NONE;
    Map<TrafficFlow, Long> flows = new HashMap<>();
    for (TrafficDelta each : deltas) {
      boolean edge = each.caller().roles().contains(Role.EDGE);
      total =
          total.plus(
              new Throughput(
                  edge ? 0 : each.uploaded(), edge ? each.uploaded() : 0, each.downloaded()));
      if (each.downloaded() > 0) {
        rosters
            .read(each.peer().overlay(), roster -> Attribution.of(each, roster))
            .forEach((flow, bytes) -> flows.merge(flow, bytes, Amounts::plus));
      }
    }
    Metered added = new Metered(total, flows);
    transactions.run(() -> traffic.add(added.total(), added.flows()));
    metered.fire(added);
  }
}
