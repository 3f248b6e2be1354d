package org.skep.ejb.hybrid;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.skep.persistence.hybrid.HybridParameters;
import org.skep.persistence.hybrid.TreeNode;
import org.skep.persistence.site.SiteMap;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.SiteName;
import org.skep.vocabulary.Subnet;

class EntryChoiceTest {
  private static final SiteMap SITES =
      SiteMap.builder()
          .site(new SiteName("east"), new Subnet("10.1.0.0/16"))
          .site(new SiteName("west"), new Subnet("10.2.0.0/16"))
          .build();

  private final Forest forest = new Forest();

  @Test
  void theFirstPeerIsOfferedNobody() {
    assertThat(forest.entries(forest.add("10.1.0.1"))).isEmpty();
  }

  @Test
  void aNewcomerIsSentToTheShallowestPeerWithRoom() {
    IntStream.range(0, 4).forEach(n -> forest.add("10.1.0.1"));
    forest.link(1, 2).link(1, 3).link(1, 4);
    forest.link(2, forest.add("10.1.0.1"));

    assertThat(forest.entries(forest.add("10.1.0.1"))).containsExactly(3, 4, 2);
  }

  @Test
  void aPeerOfTheSameSiteOutranksAShallowerOne() {
    forest.link(forest.add("10.1.0.1"), forest.add("10.2.0.1"));

    assertThat(forest.entries(forest.add("10.2.0.2"))).containsExactly(2, 1);
  }

  @Test
  void aRecoveringPeerIsNotOfferedADescendantEvenAnOlderOne() {
    IntStream.range(0, 4).forEach(n -> forest.add("10.1.0.1"));
    forest.link(4, 2).link(2, 3);

    assertThat(forest.entries(4)).containsExactly(1);
  }

  @Test
  void theTreeShowsItsPartitionsAndLoops() {
    IntStream.range(0, 5).forEach(n -> forest.add("10.1.0.1"));
    forest.link(1, 2).link(2, 3).link(3, 1).link(4, 5);

    Tree tree = Tree.reported(forest.nodes());
    assertThat(tree.partitions()).isEqualTo(2);
    assertThat(tree.loops()).containsExactly(new Tree.Link(new PeerId("2"), new PeerId("3")));
  }

  @Property(seed = "4103", tries = 2)
  void aThousandPeersWithChurnStayOneShallowTree(@ForAll long seed) {
    Random random = new Random(seed);
    Forest crowd = new Forest();
    for (int step = 0; step < 1_600; step++) {
      crowd.attach(crowd.add("10." + (1 + random.nextInt(2)) + ".0.1"));
      if (step % 8 < 3) {
        crowd.leave(random).forEach(crowd::attach);
      }
    }

    Tree tree = Tree.reported(crowd.nodes());
    assertThat(tree.places()).hasSize(1_000);
    assertThat(tree.partitions()).isOne();
    assertThat(tree.loops()).isEmpty();
    // Two children each: ten levels at best.
    assertThat(tree.depth()).isLessThanOrEqualTo(20);
  }

  /** Peers that are named by their tickets, and report truly. */
  private static final class Forest {
    private final NavigableMap<Integer, Set<Integer>> links = new TreeMap<>();
    private final Map<Integer, IpAddress> addresses = new HashMap<>();

    int add(String address) {
      int ticket = addresses.size() + 1;
      addresses.put(ticket, new IpAddress(address));
      links.put(ticket, new TreeSet<>());
      return ticket;
    }

    Forest link(int one, int other) {
      links.get(one).add(other);
      links.get(other).add(one);
      return this;
    }

    void attach(int ticket) {
      entries(ticket).stream().findFirst().ifPresent(entry -> link(entry, ticket));
    }

    /** Any peer leaves. Returns its children, in any order. */
    List<Integer> leave(Random random) {
      int gone = List.copyOf(links.keySet()).get(random.nextInt(links.size()));
      List<Integer> neighbours = new ArrayList<>(links.remove(gone));
      neighbours.forEach(neighbour -> links.get(neighbour).remove(gone));
      neighbours.removeIf(neighbour -> neighbour < gone);
      Collections.shuffle(neighbours, random);
      return neighbours;
    }

    List<Integer> entries(int ticket) {
      return new EntryChoice(SITES, 3, 3)
          .entriesFor(node(ticket), nodes(), HybridParameters.Topology.TREE).stream()
              .map(node -> (int) node.ticket())
              .toList();
    }

    List<TreeNode> nodes() {
      return links.keySet().stream().map(this::node).toList();
    }

    private TreeNode node(int ticket) {
      return new TreeNode(
          new PeerId(String.valueOf(ticket)),
          ticket,
          "",
          addresses.get(ticket),
          Optional.empty(),
          links.get(ticket).stream().map(other -> new PeerId(other.toString())).toList(),
          Optional.of(Instant.EPOCH),
          Optional.empty());
    }
  }
}
