package org.skep.engine.membership;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.skep.engine.limit.Deadline;
import org.skep.engine.swarm.ListedPeer;
import org.skep.vocabulary.PeerId;

/** When a membership next needs the server. The sync task alone sets it. */
final class RenewalPace {
  private static final Duration WITHOUT_SOURCE = Duration.ofSeconds(2);
  private static final Duration USUAL = Duration.ofSeconds(5);
  private static final Duration QUIET = Duration.ofSeconds(15);
  private static final int LISTS_WITHOUT_SOURCE = 30;
  private static final int LISTS_UNTIL_QUIET = 120;
  private static final int RENEWALS_PER_LEASE = 3;

  /** How early a peer list is asked for if a request is going out anyway. */
  private static final Duration EARLY_LIST = Duration.ofSeconds(1);

  private final Deadline list = new Deadline();
  private final Deadline renewal = new Deadline();
  private Duration renewalPeriod = Duration.ZERO;
  private Set<PeerId> listed = Set.of();
  private int listsWithoutNews;

  boolean isListDue(boolean early) {
    return list.isDueWithin(early ? EARLY_LIST : Duration.ZERO);
  }

  /** Renewing early makes the renewals of idle contents fall together, in a few full requests. */
  boolean isRenewalDue(boolean early) {
    return renewal.isDueWithin(early ? renewalPeriod.dividedBy(4) : Duration.ZERO);
  }

  void renewNow() {
    renewal.setIn(Duration.ZERO);
    list.setIn(Duration.ZERO);
  }

  void renewed(Duration lease) {
    renewalPeriod = lease.dividedBy(RENEWALS_PER_LEASE);
    extended();
  }

  void extended() {
    renewal.setIn(renewalPeriod);
  }

  /** Lists come far more often than the lease needs, since some newcomers never call first. */
  void listed(List<ListedPeer> peers, boolean lacksSource) {
    Set<PeerId> ids = peers.stream().map(ListedPeer::id).collect(Collectors.toSet());
    listsWithoutNews = listed.containsAll(ids) ? listsWithoutNews + 1 : 0;
    listed = ids;
    if (lacksSource && listsWithoutNews < LISTS_WITHOUT_SOURCE) {
      list.setIn(WITHOUT_SOURCE);
    } else {
      list.setIn(listsWithoutNews < LISTS_UNTIL_QUIET ? USUAL : QUIET);
    }
  }
}
