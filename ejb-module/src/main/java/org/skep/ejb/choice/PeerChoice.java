package org.skep.ejb.choice;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import org.skep.ejb.roster.Roster;
import org.skep.persistence.activity.FragmentSet;
import org.skep.persistence.roster.Peer;
import org.skep.persistence.roster.Progress;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.SiteName;

/**
 * The one policy behind every peer list. It filters peers by the requester's steering state. It
 * then ranks them by fragments held, by nearness in a stream, by ability to help, and by the cost
 * of the link.
 */
public final class PeerChoice {
  private static final int REMOTE_HELPERS = 3;

  /** This many peers of a site are examined when the requester needs the best ones. */
  private static final int BREADTH = 1_000;

  /**
   * This many extra peers are sampled, so that the ranking can pass over a few, such as flagged
   * ones.
   */
  private static final int SPARE = 4;

  private static final Comparator<ChosenPeer> MOST_COVERAGE_FIRST =
      (one, other) -> one.coverage().compareTo(other.coverage());
  private static final Comparator<ChosenPeer> MOST_SPARE_UPLOAD_FIRST =
      (one, other) -> Long.compare(spareUpload(other.peer()), spareUpload(one.peer()));
  private static final Comparator<ChosenPeer> DOWNLOADERS_FIRST =
      (one, other) -> Boolean.compare(one.peer().isSeed(), other.peer().isSeed());
  private static final Comparator<ChosenPeer> BEST_EDGE_FIRST =
      (one, other) -> Integer.compare(other.peer().edgeLevel(), one.peer().edgeLevel());
  private static final Comparator<ChosenPeer> CHEAPEST_LINK_FIRST =
      (one, other) -> Double.compare(one.cost(), other.cost());
  private static final Comparator<ChosenPeer> FLAGGED_LAST =
      (one, other) -> Boolean.compare(one.peer().isFlagged(), other.peer().isFlagged());
  private static final Comparator<ChosenPeer> CLOSEST_RELATION_FIRST =
      (one, other) -> one.relation().compareTo(other.relation());

  private final Roster roster;
  private final Steering steering;
  private final PeerRequest request;
  private final Optional<StreamHead> streamHead;
  private final boolean needsHelp;
  private final boolean asksAsSeed;
  private final boolean asksAsEdge;

  public PeerChoice(Roster roster, PeerRequest request) {
    this.roster = roster;
    this.steering = new Steering(roster);
    this.request = request;
    this.streamHead = StreamHead.of(roster, request.lag());
    this.asksAsSeed = request.member().filter(Peer::isSeed).isPresent();
    this.asksAsEdge = request.member().filter(Peer::isVirtual).isPresent();
    this.needsHelp =
        request
            .member()
            .filter(peer -> !peer.isSeed())
            .filter(
                p ->
                    Steering.isStalled(p) || p.activity().filter(Progress::underserved).isPresent())
            .isPresent();
  }

  public List<ChosenPeer> peers() {
    Comparator<ChosenPeer> rank = this::rank;
    List<ChosenPeer> local = local();
    List<ChosenPeer> remote = remote();
    local.sort(rank);
    remote.sort(rank);
    if (request.state() == SteeringState.STALLED) {
      remote = cut(remote, REMOTE_HELPERS, ChosenPeer.Relation.REMOTE_SEED);
    }
    if (request.wanted().isEmpty()) {
      // Remote peers cost more, but a large site's own peers must not push them out of its way
      // out's list.
      int room = Math.max((request.size() + 1) / 2, request.size() - local.size());
      remote = cut(remote, room, ChosenPeer.Relation.REMOTE_SEED);
      local = cut(local, request.size() - remote.size(), ChosenPeer.Relation.OWN_WAY_OUT);
    }
    if (remote.isEmpty() && local.size() <= request.size()) {
      return local;
    }
    return Stream.concat(local.stream(), remote.stream())
        .sorted(rank)
        .limit(request.size())
        .toList();
  }

  /**
   * Returns the fragments that the requester should fetch first from these peers. It does not read
   * the roster.
   */
  public List<Long> fragments(List<ChosenPeer> chosen) {
    if (streamHead.isPresent()) {
      return streamHead.get().fragments();
    }
    return request.member().filter(Peer::holdsAll).isPresent()
        ? List.of()
        : Rarity.among(
            chosen.stream().map(ChosenPeer::peer).toList(),
            request.member().map(Peer::fragments).orElse(FragmentSet.EMPTY));
  }

  private List<ChosenPeer> local() {
    Optional<Peer> wayOut = request.site().flatMap(steering::holderOf);
    List<ChosenPeer> chosen = choose(wayOut.stream(), ChosenPeer.Relation.OWN_WAY_OUT, 0, 1);
    // When any peer will do, the sample is only a little larger than the list.
    boolean anyWillDo = request.wanted().isEmpty() && !needsHelp && streamHead.isEmpty();
    int share = anyWillDo && !asksAsSeed ? request.size() / 2 + SPARE : breadth();
    List<ChosenPeer> downloaders = localDownloaders(wayOut, share);
    int rest = anyWillDo ? Math.max(0, request.size() - downloaders.size()) + 2 * SPARE : breadth();
    List<ChosenPeer> seeds =
        choose(roster.seeds(request.site()), ChosenPeer.Relation.LOCAL, 0, rest);
    if (anyWillDo && downloaders.size() == share && seeds.size() + share < request.size()) {
      downloaders = localDownloaders(wayOut, request.size() - seeds.size() + SPARE);
    }
    // Seeds and downloaders alternate, so that a short list has both.
    for (int i = 0; i < Math.max(seeds.size(), downloaders.size()); i++) {
      if (i < seeds.size()) {
        chosen.add(seeds.get(i));
      }
      if (i < downloaders.size()) {
        chosen.add(downloaders.get(i));
      }
    }
    return chosen;
  }

  private List<ChosenPeer> localDownloaders(Optional<Peer> wayOut, int most) {
    Stream<Peer> all = roster.downloaders(request.site());
    return choose(
        wayOut.isEmpty() ? all : all.filter(peer -> !isSame(peer, wayOut.get())),
        ChosenPeer.Relation.LOCAL,
        0,
        most);
  }

  /**
   * Chooses peers in other sites. Data flows both ways on a connection, so a peer that should fetch
   * only locally is never offered.
   */
  private List<ChosenPeer> remote() {
    List<ChosenPeer> chosen = new ArrayList<>();
    if (request.state() == SteeringState.INSIDE) {
      return chosen;
    }
    for (Optional<SiteName> site : roster.places()) {
      if (site.equals(request.site())) {
        continue;
      }
      double cost = roster.sites().distance(request.site(), site);
      if (request.state() != SteeringState.SEED) {
        chosen.addAll(choose(roster.seeds(site), ChosenPeer.Relation.REMOTE_SEED, cost, breadth()));
      }
      if (request.state() == SteeringState.OVERSEER) {
        chosen.addAll(
            choose(roster.downloaders(site), ChosenPeer.Relation.REMOTE, cost, breadth()));
      } else {
        Stream<Peer> waysOut =
            site.isPresent() ? steering.holderOf(site.get()).stream() : roster.downloaders(site);
        chosen.addAll(choose(waysOut, ChosenPeer.Relation.REMOTE_WAY_OUT, cost, breadth()));
      }
    }
    // Without a shuffle, every way out would choose the same few peers among sites of equal cost.
    Collections.shuffle(chosen, ThreadLocalRandom.current());
    return chosen;
  }

  private List<ChosenPeer> choose(
      Stream<Peer> peers, ChosenPeer.Relation relation, double cost, int most) {
    List<ChosenPeer> chosen = new ArrayList<>();
    for (Holder each :
        Holder.among(peers.filter(p -> isEligible(p, relation)), request.wanted(), most)) {
      boolean helper = needsHelp && spareUpload(each.peer()) > 0;
      chosen.add(new ChosenPeer(each.peer(), relation, cost, each.coverage(), helper));
    }
    return chosen;
  }

  private boolean isEligible(Peer peer, ChosenPeer.Relation relation) {
    IpAddress claimedFrom = requireNonNull(peer.membership()).claimedFrom();
    return !peer.isPaused()
        && !(request.member().isPresent() && isSame(peer, request.member().get()))
        && (claimedFrom == null || request.shownAddress().map(claimedFrom::equals).orElse(true))
        && !(peer.isFlagged() && request.state() == SteeringState.STALLED && !relation.isLocal());
  }

  /**
   * Compares contacts by identity, which is much faster than comparing ids. A member has only one
   * contact object.
   */
  @SuppressWarnings("ReferenceEquality")
  private static boolean isSame(Peer one, Peer other) {
    return requireNonNull(one.membership()).contact()
        == requireNonNull(other.membership()).contact();
  }

  private int breadth() {
    return needsHelp || streamHead.isPresent() ? Math.max(BREADTH, request.size()) : request.size();
  }

  /**
   * Applies the comparators in order, each to the ties of those before it. They are called directly
   * because a chain of {@code thenComparing} makes a list measurably slower.
   */
  private int rank(ChosenPeer one, ChosenPeer other) {
    int order = rankByNeed(one, other);
    order = order != 0 ? order : CHEAPEST_LINK_FIRST.compare(one, other);
    order = order != 0 ? order : BEST_EDGE_FIRST.compare(one, other);
    order = order != 0 ? order : FLAGGED_LAST.compare(one, other);
    return order != 0 ? order : CLOSEST_RELATION_FIRST.compare(one, other);
  }

  /** Applies the comparators that depend on the requester. They outrank the cost of the link. */
  private int rankByNeed(ChosenPeer one, ChosenPeer other) {
    int order = MOST_COVERAGE_FIRST.compare(one, other);
    if (order == 0 && streamHead.isPresent()) {
      order = streamHead.get().nearestFirst().compare(one.peer(), other.peer());
    }
    if (order == 0 && needsHelp) {
      order = MOST_SPARE_UPLOAD_FIRST.compare(one, other);
    }
    if (order == 0 && asksAsSeed) {
      order = DOWNLOADERS_FIRST.compare(one, other);
    }
    // X.609.2, 8.2.3: virtual peers prefer each other whatever the link costs.
    return order == 0 && asksAsEdge ? BEST_EDGE_FIRST.compare(one, other) : order;
  }

  private static long spareUpload(Peer peer) {
    return peer.isFlagged() ? 0 : peer.activity().map(Progress::spareUpload).orElse(0L);
  }

  /** Shortens a ranked list, but keeps the best peer that has the vital relation. */
  private static List<ChosenPeer> cut(
      List<ChosenPeer> ranked, int size, ChosenPeer.Relation vital) {
    if (ranked.size() <= size) {
      return ranked;
    }
    List<ChosenPeer> kept = new ArrayList<>(ranked.subList(0, size));
    if (size > 0 && kept.stream().noneMatch(chosen -> chosen.relation() == vital)) {
      ranked.stream()
          .filter(chosen -> chosen.relation() == vital)
          .findFirst()
          .ifPresent(chosen -> kept.set(size - 1, chosen));
    }
    return kept;
  }
}
