package org.skep.ejb.insight;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.skep.ejb.site.Sites;
import org.skep.ejb.transaction.Transactions;
import org.skep.persistence.access.Caller;
import org.skep.persistence.database.DatabaseClock;
import org.skep.persistence.insight.InsightRepository;
import org.skep.persistence.insight.SwarmCount;
import org.skep.persistence.reservation.Edge;
import org.skep.persistence.reservation.EdgeRepository;
import org.skep.persistence.site.SiteMap;
import org.skep.persistence.traffic.TrafficQueryRepository;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Role;

/** Gives operators the overview and the traffic figures across all contents. */
@Stateless
public class InsightService {
  private static final int MOST_LISTED = 200;
  private static final int MOST_STEPS = 180;

  @Inject Transactions transactions;
  @Inject Sites sites;
  @Inject DatabaseClock clock;
  @Inject InsightRepository insight;
  @Inject TrafficQueryRepository traffic;
  @Inject EdgeRepository edges;

  /** A site's way out, with the name of what it fetches. */
  public record Fetching(
      InsightRepository.Fetcher fetcher, Optional<InsightRepository.Label> label) {}

  /** A file that has waiting peers and no seed. */
  public record Seedless(InsightRepository.Label label, long waiting) {}

  /** The current totals, and the problems that need attention. */
  public record Situation(
      InsightRepository.Inventory inventory,
      SwarmCount peers,
      long liveEdges,
      List<Edge> deadEdges,
      List<Edge> troubledEdges,
      List<Fetching> stalled,
      List<Seedless> seedless) {}

  /**
   * Traffic over a span of time. Traffic between sites is stored by the day, so that part covers
   * whole days.
   */
  public record History(
      Duration step,
      List<TrafficQueryRepository.Step> steps,
      int days,
      TrafficQueryRepository.Locality locality,
      List<TrafficQueryRepository.Volume> flows) {}

  @TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
  public Situation situation(Caller caller) {
    caller.require(Role.VIEWER, "the overview");
    SiteMap map = sites.current();
    return transactions.call(() -> situationOf(map));
  }

  @TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
  public List<Fetching> waysOut(Caller caller) {
    caller.require(Role.VIEWER, "listing ways out");
    SiteMap map = sites.current();
    return transactions.call(() -> fetching(map));
  }

  public History history(Caller caller, Duration span) {
    caller.require(Role.VIEWER, "looking at traffic");
    if (span.toMinutes() < 1 || span.toDays() > 366) {
      throw Refusal.invalid("minutes", "must be from 1 to a year's");
    }
    Duration step = Duration.ofMinutes((span.toMinutes() + MOST_STEPS - 1) / MOST_STEPS);
    int days = (int) Math.max(1, span.toDays());
    return new History(
        step,
        traffic.throughput(span, step),
        days,
        traffic.locality(days),
        traffic.largest(days, MOST_LISTED));
  }

  public List<TrafficQueryRepository.Volume> usageBySite(Caller caller, int days) {
    caller.require(Role.VIEWER, "exporting usage");
    return traffic.daily(days);
  }

  public List<InsightRepository.ContentUsage> usageByContent(Caller caller) {
    caller.require(Role.VIEWER, "exporting usage");
    return insight.usageByContent();
  }

  private Situation situationOf(SiteMap map) {
    Instant now = clock.now();
    Map<Boolean, List<Edge>> alive =
        edges.all().stream().collect(Collectors.partitioningBy(e -> e.isAlive(now)));
    Map<OverlayId, SwarmCount> counts = insight.counts();
    List<OverlayId> unseeded =
        counts.entrySet().stream()
            .filter(e -> e.getValue().seeds() == 0)
            .map(Map.Entry::getKey)
            .toList();
    return new Situation(
        insight.inventory(),
        new SwarmCount(
            counts.values().stream().mapToLong(SwarmCount::seeds).sum(),
            counts.values().stream().mapToLong(SwarmCount::leeches).sum()),
        alive.getOrDefault(true, List.of()).size(),
        alive.getOrDefault(false, List.of()),
        alive.getOrDefault(true, List.of()).stream().filter(e -> e.trouble().isPresent()).toList(),
        fetching(map).stream().filter(each -> each.fetcher().stalled()).toList(),
        insight.fileLabels(unseeded).entrySet().stream()
            .map(
                e ->
                    new Seedless(
                        e.getValue(), counts.getOrDefault(e.getKey(), SwarmCount.NONE).leeches()))
            .sorted(Comparator.comparingLong(each -> -each.waiting()))
            .limit(MOST_LISTED)
            .toList());
  }

  private List<Fetching> fetching(SiteMap map) {
    List<InsightRepository.Fetcher> fetchers = insight.fetchers(map, MOST_LISTED);
    Map<OverlayId, InsightRepository.Label> labels =
        insight.fileLabels(fetchers.stream().map(InsightRepository.Fetcher::overlay).toList());
    return fetchers.stream()
        .map(f -> new Fetching(f, Optional.ofNullable(labels.get(f.overlay()))))
        .toList();
  }
}
