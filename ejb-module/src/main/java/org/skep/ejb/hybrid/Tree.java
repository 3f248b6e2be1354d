package org.skep.ejb.hybrid;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.skep.persistence.hybrid.TreeNode;
import org.skep.vocabulary.PeerId;

/**
 * The links among an overlay's live members. They should form one tree rooted at the oldest ticket,
 * but peers' reports may show partitions and loops. Immutable.
 */
public final class Tree {

  /**
   * A member's position in the tree.
   *
   * @param partition zero for the root's partition; the others are numbered in the order of their
   *     oldest tickets
   * @param depth the distance from the oldest member of its partition
   */
  public record Place(
      TreeNode node, int partition, int depth, Optional<PeerId> parent, int links) {}

  /** A link between two members, with the older one first. */
  public record Link(PeerId older, PeerId newer) {}

  private final Map<PeerId, TreeNode> nodes = new LinkedHashMap<>();
  private final Map<PeerId, Set<PeerId>> neighbours = new HashMap<>();
  private final Map<PeerId, Place> places = new HashMap<>();
  private int partitions;

  private Tree(List<TreeNode> members, boolean withOffers) {
    members.forEach(node -> nodes.put(node.id(), node));
    for (TreeNode node : members) {
      node.links().stream()
          .filter(other -> stands(node, other))
          .forEach(other -> link(node, other));
      node.offered()
          .filter(other -> withOffers && nodes.containsKey(other))
          .ifPresent(other -> link(node, other));
    }
    members.stream().filter(node -> !places.containsKey(node.id())).forEachOrdered(this::explore);
  }

  /** Builds the tree that peers have reported. The members must come oldest ticket first. */
  public static Tree reported(List<TreeNode> members) {
    return new Tree(members, false);
  }

  /**
   * Like {@link #reported}, but also links each peer that has not reported yet to the member that
   * it was sent to.
   */
  public static Tree expected(List<TreeNode> members) {
    return new Tree(members, true);
  }

  /** Returns every member's position, oldest ticket first. */
  public List<Place> places() {
    return nodes.keySet().stream().map(id -> requireNonNull(places.get(id))).toList();
  }

  public int partitions() {
    return partitions;
  }

  public int depth() {
    return places.values().stream().mapToInt(Place::depth).max().orElse(0);
  }

  public List<Link> links() {
    return nodes.values().stream()
        .flatMap(
            node ->
                neighboursOf(node.id()).stream()
                    .filter(other -> node(other).ticket() > node.ticket())
                    .map(other -> new Link(node.id(), other)))
        .toList();
  }

  /** Returns the surplus links, one for each loop. */
  public List<Link> loops() {
    return links().stream()
        .filter(
            link -> !isParent(link.older(), link.newer()) && !isParent(link.newer(), link.older()))
        .toList();
  }

  /**
   * Returns the descendants of a member. A link counts here if either end has reported it, because
   * even a doubtful link could close a loop.
   */
  public Set<PeerId> below(PeerId top) {
    Map<PeerId, Set<PeerId>> claimed = new HashMap<>();
    for (TreeNode node : nodes.values()) {
      node.links().stream()
          .filter(nodes::containsKey)
          .forEach(other -> connect(claimed, node.id(), other));
    }
    PeerId root = nodes.keySet().iterator().next();
    Set<PeerId> below = reach(claimed, top, Set.of());
    if (!root.equals(top)) {
      below.removeAll(reach(neighbours, root, Set.of(top)));
    }
    below.remove(top);
    return below;
  }

  public Set<PeerId> neighboursOf(PeerId id) {
    return neighbours.getOrDefault(id, Set.of());
  }

  /** Whether a reported link still exists. If its two ends disagree, the later report wins. */
  private boolean stands(TreeNode reporter, PeerId id) {
    TreeNode other = nodes.get(id);
    return other != null
        && !id.equals(reporter.id())
        && (other.links().contains(reporter.id())
            || other.reportedAt().filter(reporter.reportedAt().orElseThrow()::isBefore).isEmpty());
  }

  private void link(TreeNode node, PeerId other) {
    connect(neighbours, node.id(), other);
  }

  private void explore(TreeNode top) {
    int partition = partitions++;
    Deque<PeerId> waiting = new ArrayDeque<>(List.of(top.id()));
    places.put(
        top.id(), new Place(top, partition, 0, Optional.empty(), neighboursOf(top.id()).size()));
    while (!waiting.isEmpty()) {
      PeerId parent = waiting.remove();
      int depth = requireNonNull(places.get(parent)).depth() + 1;
      for (PeerId child : neighboursOf(parent)) {
        if (!places.containsKey(child)) {
          places.put(
              child,
              new Place(
                  node(child), partition, depth, Optional.of(parent), neighboursOf(child).size()));
          waiting.add(child);
        }
      }
    }
  }

  private boolean isParent(PeerId parent, PeerId child) {
    return requireNonNull(places.get(child)).parent().equals(Optional.of(parent));
  }

  private TreeNode node(PeerId id) {
    return requireNonNull(nodes.get(id));
  }

  private static void connect(Map<PeerId, Set<PeerId>> graph, PeerId one, PeerId other) {
    graph.computeIfAbsent(one, id -> new LinkedHashSet<>()).add(other);
    graph.computeIfAbsent(other, id -> new LinkedHashSet<>()).add(one);
  }

  private static Set<PeerId> reach(
      Map<PeerId, Set<PeerId>> graph, PeerId from, Set<PeerId> barred) {
    Set<PeerId> reached = new HashSet<>(Set.of(from));
    Deque<PeerId> waiting = new ArrayDeque<>(reached);
    while (!waiting.isEmpty()) {
      graph.getOrDefault(waiting.remove(), Set.of()).stream()
          .filter(next -> !barred.contains(next) && reached.add(next))
          .forEach(waiting::add);
    }
    return reached;
  }
}
