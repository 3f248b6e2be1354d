package org.skep.ejb.roster;

import jakarta.ejb.Stateless;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.skep.persistence.activity.SwarmRecord;
import org.skep.persistence.activity.SwarmRepository;
import org.skep.persistence.roster.Peer;
import org.skep.persistence.roster.PeerRepository;
import org.skep.persistence.roster.WayOut;
import org.skep.persistence.roster.WayOutRepository;
import org.skep.persistence.site.SiteMap;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Refusal;

/** Reads what a cached roster lacks. */
@Stateless
public class RosterLoader {
  /**
   * This limits concurrent loads. Otherwise a node that starts under load would use every
   * connection for reading rosters.
   */
  private static final Semaphore TURNS = new Semaphore(4, true);

  private static final Duration LONGEST_WAIT = Duration.ofSeconds(10);

  @Inject PeerRepository peers;
  @Inject WayOutRepository waysOut;
  @Inject SwarmRepository swarms;

  public Roster load(OverlayId overlay, SiteMap sites) {
    awaitTurn();
    try {
      Roster roster = new Roster(sites);
      readHeading(overlay, roster);
      peers.all(overlay, sites).forEach(roster::put);
      return roster;
    } finally {
      TURNS.release();
    }
  }

  public void refresh(OverlayId overlay, Roster roster, boolean heading, Set<PeerId> changed) {
    Set<PeerId> stale = new HashSet<>(changed);
    if (heading) {
      // A way out that another node has just admitted must not be taken for gone.
      readHeading(overlay, roster).stream()
          .map(WayOut::peer)
          .filter(id -> roster.find(id).isEmpty())
          .forEach(stale::add);
    }
    if (!stale.isEmpty()) {
      for (Peer peer : peers.some(overlay, stale, roster.sites())) {
        roster.put(peer);
        stale.remove(peer.id());
      }
      stale.forEach(roster::remove);
    }
  }

  private static void awaitTurn() {
    try {
      if (TURNS.tryAcquire(LONGEST_WAIT.toMillis(), TimeUnit.MILLISECONDS)) {
        return;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    throw new Refusal(
        Refusal.Kind.UNAVAILABLE, "the server is still reading its peers; try again soon");
  }

  private List<WayOut> readHeading(OverlayId overlay, Roster roster) {
    List<WayOut> chosen = waysOut.of(overlay);
    roster.head(swarms.find(overlay).filter(SwarmRecord::isStream).isPresent(), chosen);
    return chosen;
  }
}
