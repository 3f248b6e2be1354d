package org.skep.ejb.choice;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.skep.ejb.roster.Roster;
import org.skep.persistence.activity.FragmentSet;
import org.skep.persistence.roster.Peer;
import org.skep.persistence.roster.Progress;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.SiteName;

/**
 * The one policy behind every peer list. It filters by the asker's standing, and then ranks: by
 * fragments held, by nearness in a stream, by ability to help, and by the cost of the link.
 */
public final class PeerChoice {
  private static final int REMOTE_HELPERS = 3;

  /** How many peers of a site are looked at to find the best, when any would not do. */
  private static final int BREADTH = 1_000;

  private final Roster roster;
  private final Steering steering;
  private final Ask ask;
  private final Optional<LiveEdge> liveEdge;
  private final boolean needsHelp;

  public PeerChoice(Roster roster, Ask ask) {
    this.roster = roster;
    this.steering = new Steering(roster);
    this.ask = ask;
    this.liveEdge = LiveEdge.of(roster, ask.lag());
    this.needsHelp =
        ask.member()
            .filter(peer -> !peer.isSeed())
            .filter(
                p ->
                    Steering.isStalled(p) || p.activity().filter(Progress::underserved).isPresent())
            .isPresent();
  }

  public List<Pick> peers() {
    Comparator<Pick> rank = rank();
    List<Pick> local = local();
    List<Pick> remote = remote();
    local.sort(rank);
    remote.sort(rank);
    if (ask.standing() == Standing.STALLED) {
      remote = cut(remote, REMOTE_HELPERS, Pick.Tie.REMOTE_SEED);
    }
    if (ask.wanted().isEmpty()) {
      // Remote peers are dearer, but a big site must not crowd them out of its way out's list.
      int room = Math.max((ask.size() + 1) / 2, ask.size() - local.size());
      remote = cut(remote, room, Pick.Tie.REMOTE_SEED);
      local = cut(local, ask.size() - remote.size(), Pick.Tie.OWN_WAY_OUT);
    }
    return Stream.concat(local.stream(), remote.stream()).sorted(rank).limit(ask.size()).toList();
  }

  /** The fragments that the asker should get first from these peers. It reads no roster. */
  public List<Long> fragments(List<Pick> picks) {
    if (liveEdge.isPresent()) {
      return liveEdge.get().fragments();
    }
    return ask.member().filter(Peer::holdsAll).isPresent()
        ? List.of()
        : Rarity.among(
            picks.stream().map(Pick::peer).toList(),
            ask.member().map(Peer::fragments).orElse(FragmentSet.EMPTY));
  }

  private List<Pick> local() {
    Optional<Peer> wayOut = ask.site().flatMap(steering::holderOf);
    Optional<PeerId> wayOutId = wayOut.map(Peer::id);
    List<Pick> picks = pick(wayOut.stream(), Pick.Tie.OWN_WAY_OUT, 0);
    List<Pick> seeds = pick(roster.seeds(ask.site()), Pick.Tie.LOCAL, 0);
    List<Pick> downloaders =
        pick(
            roster.downloaders(ask.site()).filter(p -> !wayOutId.equals(Optional.of(p.id()))),
            Pick.Tie.LOCAL,
            0);
    // By turns, so that a short list has both kinds.
    for (int i = 0; i < Math.max(seeds.size(), downloaders.size()); i++) {
      if (i < seeds.size()) {
        picks.add(seeds.get(i));
      }
      if (i < downloaders.size()) {
        picks.add(downloaders.get(i));
      }
    }
    return picks;
  }

  /** A link carries both ways, so it must not end at a peer that should fetch only locally. */
  private List<Pick> remote() {
    List<Pick> picks = new ArrayList<>();
    if (ask.standing() == Standing.INSIDE) {
      return picks;
    }
    for (Optional<SiteName> site : roster.places()) {
      if (site.equals(ask.site())) {
        continue;
      }
      double cost = roster.sites().distance(ask.site(), site);
      if (ask.standing() != Standing.SEED) {
        picks.addAll(pick(roster.seeds(site), Pick.Tie.REMOTE_SEED, cost));
      }
      if (ask.standing() == Standing.OVERSEER) {
        picks.addAll(pick(roster.downloaders(site), Pick.Tie.REMOTE, cost));
      } else {
        Stream<Peer> waysOut =
            site.isPresent() ? steering.holderOf(site.get()).stream() : roster.downloaders(site);
        picks.addAll(pick(waysOut, Pick.Tie.REMOTE_WAY_OUT, cost));
      }
    }
    // Or every way out would turn to the same few among equally dear sites.
    Collections.shuffle(picks, ThreadLocalRandom.current());
    return picks;
  }

  private List<Pick> pick(Stream<Peer> peers, Pick.Tie tie, double cost) {
    return Holder.among(peers.filter(peer -> isEligible(peer, tie)), ask.wanted(), breadth())
        .stream()
        .map(
            holder ->
                new Pick(
                    holder.peer(),
                    tie,
                    cost,
                    holder.coverage(),
                    needsHelp && spareUpload(holder.peer()) > 0))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private boolean isEligible(Peer peer, Pick.Tie tie) {
    IpAddress claimedFrom = requireNonNull(peer.seat()).claimedFrom();
    return !peer.isPaused()
        && !(ask.member().isPresent() && ask.member().get().id().equals(peer.id()))
        && (claimedFrom == null || ask.shownAddress().map(claimedFrom::equals).orElse(true))
        && !(peer.isFlagged() && ask.standing() == Standing.STALLED && !tie.isLocal());
  }

  private int breadth() {
    return needsHelp || liveEdge.isPresent() ? Math.max(BREADTH, ask.size()) : ask.size();
  }

  private Comparator<Pick> rank() {
    Comparator<Pick> rank = Comparator.comparing(Pick::coverage);
    if (liveEdge.isPresent()) {
      rank = rank.thenComparing(Pick::peer, liveEdge.get().nearestFirst());
    }
    if (needsHelp) {
      rank = rank.thenComparingLong(pick -> -spareUpload(pick.peer()));
    }
    if (ask.member().filter(Peer::isSeed).isPresent()) {
      rank = rank.thenComparing(pick -> pick.peer().isSeed());
    }
    // X.609.2, 8.2.3: virtual peers prefer each other, and anyone prefers one at the same cost.
    Comparator<Pick> edgesFirst = Comparator.comparingInt(pick -> -pick.peer().edgeLevel());
    if (ask.member().filter(Peer::isVirtual).isPresent()) {
      rank = rank.thenComparing(edgesFirst);
    }
    return rank.thenComparingDouble(Pick::cost)
        .thenComparing(edgesFirst)
        .thenComparing(pick -> pick.peer().isFlagged())
        .thenComparing(Pick::tie);
  }

  private static long spareUpload(Peer peer) {
    return peer.isFlagged() ? 0 : peer.activity().map(Progress::spareUpload).orElse(0L);
  }

  /** The best few, among them the best with the tie that no list can do without. */
  private static List<Pick> cut(List<Pick> ranked, int size, Pick.Tie vital) {
    if (ranked.size() <= size) {
      return ranked;
    }
    List<Pick> kept = new ArrayList<>(ranked.subList(0, size));
    if (size > 0 && kept.stream().noneMatch(pick -> pick.tie() == vital)) {
      ranked.stream()
          .filter(pick -> pick.tie() == vital)
          .findFirst()
          .ifPresent(pick -> kept.set(size - 1, pick));
    }
    return kept;
  }
}
