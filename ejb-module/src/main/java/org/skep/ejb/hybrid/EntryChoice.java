package org.skep.ejb.hybrid;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.skep.persistence.hybrid.HybridParameters;
import org.skep.persistence.hybrid.TreeNode;
import org.skep.persistence.site.SiteMap;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.SiteName;

/**
 * Chooses where a peer should attach. Only older tickets are offered: the real clients ignore a
 * hello from an older one, and while every parent is older than its child there can be no loop.
 *
 * @param mostLinks a peer with this many is full; peers do not report their own limit
 */
public record EntryChoice(SiteMap sites, int mostLinks, int entries) {

  /**
   * Returns the entry points for a peer, best first. The oldest member is the root and gets none.
   */
  public List<TreeNode> entriesFor(
      TreeNode asker, List<TreeNode> members, HybridParameters.Topology topology) {
    Tree tree = Tree.expected(members);
    Set<PeerId> below =
        topology == HybridParameters.Topology.TREE ? tree.below(asker.id()) : Set.of();
    // A peer that recovers has lost a link that its last report may still show.
    Set<PeerId> former = tree.neighboursOf(asker.id());
    Optional<SiteName> home = sites.siteOf(asker.source());
    List<Rated> ranked =
        tree.places().stream()
            .filter(place -> place.node().ticket() < asker.ticket())
            .filter(place -> !below.contains(place.node().id()))
            .map(
                place ->
                    new Rated(
                        place,
                        place.partition() > 0 || former.contains(place.node().id()),
                        Math.max(0, place.links() + 1 - mostLinks),
                        sites.distance(home, sites.siteOf(place.node().source()))))
            .sorted(topology == HybridParameters.Topology.TREE ? Rated.IN_A_TREE : Rated.IN_A_MESH)
            .toList();
    return withALeaf(withRoomIfAny(ranked)).stream().map(rated -> rated.place().node()).toList();
  }

  private record Rated(Tree.Place place, boolean doubtful, int excess, double distance) {
    static final Comparator<Rated> NEAR_WITH_ROOM =
        Comparator.comparingInt(Rated::excess).thenComparingDouble(Rated::distance);
    static final Comparator<Rated> IN_A_TREE =
        Comparator.comparing(Rated::doubtful)
            .thenComparing(NEAR_WITH_ROOM)
            .thenComparingInt(rated -> rated.place().depth())
            .thenComparingInt(rated -> rated.place().links());
    static final Comparator<Rated> IN_A_MESH =
        NEAR_WITH_ROOM.thenComparingInt(rated -> rated.place().links());
  }

  /**
   * Drops full peers unless the best one is full too. A full peer can at least forward the hello.
   */
  private static List<Rated> withRoomIfAny(List<Rated> ranked) {
    return ranked.isEmpty() || ranked.get(0).excess() > 0
        ? ranked
        : ranked.stream().filter(rated -> rated.excess() == 0).toList();
  }

  /**
   * Makes sure that the list has a leaf, which has room for a link whatever limit the peers really
   * use.
   */
  private List<Rated> withALeaf(List<Rated> ranked) {
    List<Rated> best = new ArrayList<>(ranked.subList(0, Math.min(entries, ranked.size())));
    if (best.size() > 1 && best.stream().allMatch(rated -> rated.place().links() > 1)) {
      ranked.stream()
          .filter(rated -> rated.place().links() <= 1 && !rated.doubtful())
          .findFirst()
          .ifPresent(leaf -> best.set(best.size() - 1, leaf));
    }
    return best;
  }
}
