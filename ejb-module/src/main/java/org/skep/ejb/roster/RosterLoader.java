package org.skep.ejb.roster;

import jakarta.ejb.Stateless;
import jakarta.inject.Inject;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.skep.persistence.activity.Swarm;
import org.skep.persistence.activity.SwarmRepository;
import org.skep.persistence.roster.Peer;
import org.skep.persistence.roster.PeerRepository;
import org.skep.persistence.roster.WayOut;
import org.skep.persistence.roster.WayOutRepository;
import org.skep.persistence.site.SiteMap;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;

/** Reads what a cached roster lacks. */
@Stateless
public class RosterLoader {
  @Inject PeerRepository peers;
  @Inject WayOutRepository waysOut;
  @Inject SwarmRepository swarms;

  public Roster load(OverlayId overlay, SiteMap sites) {
    Roster roster = new Roster(sites);
    readHeading(overlay, roster);
    peers.all(overlay, sites).forEach(roster::put);
    return roster;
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

  private List<WayOut> readHeading(OverlayId overlay, Roster roster) {
    List<WayOut> chosen = waysOut.of(overlay);
    roster.head(swarms.find(overlay).filter(Swarm::isStream).isPresent(), chosen);
    return chosen;
  }
}
