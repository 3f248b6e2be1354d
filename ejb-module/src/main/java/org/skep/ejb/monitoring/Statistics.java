package org.skep.ejb.monitoring;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.skep.ejb.settings.Settings;
import org.skep.ejb.transaction.Transactions;
import org.skep.persistence.census.Census;
import org.skep.persistence.census.CensusRepository;
import org.skep.persistence.database.DatabaseClock;
import org.skep.persistence.reservation.Dimension;
import org.skep.persistence.reservation.Edge;
import org.skep.persistence.reservation.EdgeRepository;
import org.skep.persistence.reservation.Load;
import org.skep.persistence.reservation.Quantities;
import org.skep.persistence.reservation.ReservationRepository;
import org.skep.vocabulary.ResourceId;

/**
 * Holds the latest counts. A scrape reads only these, so that no scraper can put load on the
 * database.
 */
@ApplicationScoped
public class Statistics implements StatisticsMXBean {
  @Inject Settings settings;
  @Inject Transactions transactions;
  @Inject Clock clock;
  @Inject DatabaseClock databaseClock;
  @Inject CensusRepository census;
  @Inject EdgeRepository edges;
  @Inject ReservationRepository reservations;

  private volatile Count last = new Count(Instant.EPOCH, Census.NONE, List.of(), 0);

  record EdgeLoad(Quantities capacity, Load load) {}

  private record Count(Instant at, Census census, List<EdgeLoad> liveEdges, int lostEdges) {}

  /** Counts again if that is due. Call it outside any transaction. */
  public void refresh() {
    if (!last.at().plus(settings.get(Settings.COUNT_PERIOD)).isAfter(clock.instant())) {
      last = transactions.call(this::count);
    }
  }

  /** Returns a sum over the live edges. An edge that is unlimited in the dimension adds nothing. */
  double sum(Function<EdgeLoad, Quantities> part, Dimension dimension) {
    return last.liveEdges().stream()
        .mapToDouble(edge -> part.apply(edge).orZero(dimension).doubleValue())
        .sum();
  }

  @Override
  public long getOverlays() {
    return last.census().overlays();
  }

  @Override
  public long getPeers() {
    return last.census().peers();
  }

  @Override
  public long getContents() {
    return last.census().contents();
  }

  @Override
  public long getHybridOverlays() {
    return last.census().hybridOverlays();
  }

  @Override
  public long getHybridPeers() {
    return last.census().hybridPeers();
  }

  @Override
  public long getReservations() {
    return last.census().reservations();
  }

  @Override
  public long getLiveEdges() {
    return last.liveEdges().size();
  }

  @Override
  public long getLostEdges() {
    return last.lostEdges();
  }

  private Count count() {
    Instant now = databaseClock.now();
    Map<ResourceId, Load> loads = reservations.loads();
    List<Edge> all = edges.all();
    List<EdgeLoad> live =
        all.stream()
            .filter(edge -> edge.isAlive(now))
            .map(edge -> new EdgeLoad(edge.capacity(), loads.getOrDefault(edge.id(), Load.NONE)))
            .toList();
    return new Count(clock.instant(), census.take(), live, all.size() - live.size());
  }
}
