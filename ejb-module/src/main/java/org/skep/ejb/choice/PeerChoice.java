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
 * The one policy behind every peer list. It filters by the asker's standing, and then ranks: by
 * fragments held, by nearness in a stream, by ability to help, and by the cost of the link.
 */
public final class PeerChoice {
  private static final int REMOTE_HELPERS = 3;

  /** How many peers of a site are looked at to find the best, when any would not do. */
  private static final int BREADTH = 1_000;

  /** So that the ranking can still pass over a few, such as those who are contradicted. */
  private static final int SPARE = 4;

  private final Roster roster;
  private final Steering steering;
  private final Ask ask;
  private final Optional<LiveEdge> liveEdge;
  private final boolean needsHelp;
  private final boolean asksAsSeed;
  private final boolean asksAsEdge;

  public PeerChoice(Roster roster, Ask ask) {
    this.roster = roster;
    this.steering = new Steering(roster);
    this.ask = ask;
    this.liveEdge = LiveEdge.of(roster, ask.lag());
    this.asksAsSeed = ask.member().filter(Peer::isSeed).isPresent();
    this.asksAsEdge = ask.member().filter(Peer::isVirtual).isPresent();
    this.needsHelp =
        ask.member()
            .filter(peer -> !peer.isSeed())
            .filter(
                p ->
                    Steering.isStalled(p) || p.activity().filter(Progress::underserved).isPresent())
            .isPresent();
  }

  public List<Pick> peers() {
    Comparator<Pick> rank = this::rank;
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
    if (remote.isEmpty() && local.size() <= ask.size()) {
      return local;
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
    List<Pick> picks = pick(wayOut.stream(), Pick.Tie.OWN_WAY_OUT, 0, 1);
    // Where any peer will do, little more than a list's worth is looked at.
    boolean anyWillDo = ask.wanted().isEmpty() && !needsHelp && liveEdge.isEmpty();
    int share = anyWillDo && !asksAsSeed ? ask.size() / 2 + SPARE : breadth();
    List<Pick> downloaders = localDownloaders(wayOut, share);
    int rest = anyWillDo ? Math.max(0, ask.size() - downloaders.size()) + 2 * SPARE : breadth();
    List<Pick> seeds = pick(roster.seeds(ask.site()), Pick.Tie.LOCAL, 0, rest);
    if (anyWillDo && downloaders.size() == share && seeds.size() + share < ask.size()) {
      downloaders = localDownloaders(wayOut, ask.size() - seeds.size() + SPARE);
    }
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

  private List<Pick> localDownloaders(Optional<Peer> wayOut, int most) {
    Stream<Peer> all = roster.downloaders(ask.site());
    return pick(
        wayOut.isEmpty() ? all : all.filter(peer -> !isSame(peer, wayOut.get())),
        Pick.Tie.LOCAL,
        0,
        most);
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
        picks.addAll(pick(roster.seeds(site), Pick.Tie.REMOTE_SEED, cost, breadth()));
      }
      if (ask.standing() == Standing.OVERSEER) {
        picks.addAll(pick(roster.downloaders(site), Pick.Tie.REMOTE, cost, breadth()));
      } else {
        Stream<Peer> waysOut =
            site.isPresent() ? steering.holderOf(site.get()).stream() : roster.downloaders(site);
        picks.addAll(pick(waysOut, Pick.Tie.REMOTE_WAY_OUT, cost, breadth()));
      }
    }
    // Or every way out would turn to the same few among equally dear sites.
    Collections.shuffle(picks, ThreadLocalRandom.current());
    return picks;
  }

  private List<Pick> pick(Stream<Peer> peers, Pick.Tie tie, double cost, int most) {
    List<Pick> picks = new ArrayList<>();
    for (Holder each : Holder.among(peers.filter(p -> isEligible(p, tie)), ask.wanted(), most)) {
      boolean helper = needsHelp && spareUpload(each.peer()) > 0;
      picks.add(new Pick(each.peer(), tie, cost, each.coverage(), helper));
    }
    return picks;
  }

  private boolean isEligible(Peer peer, Pick.Tie tie) {
    IpAddress claimedFrom = requireNonNull(peer.seat()).claimedFrom();
    return !peer.isPaused()
        && !(ask.member().isPresent() && isSame(peer, ask.member().get()))
        && (claimedFrom == null || ask.shownAddress().map(claimedFrom::equals).orElse(true))
        && !(peer.isFlagged() && ask.standing() == Standing.STALLED && !tie.isLocal());
  }

  /** A member has one contact object, which is far quicker to compare than its id. */
  @SuppressWarnings("ReferenceEquality")
  private static boolean isSame(Peer one, Peer other) {
    return requireNonNull(one.seat()).contact() == requireNonNull(other.seat()).contact();
  }

  private int breadth() {
    return needsHelp || liveEdge.isPresent() ? Math.max(BREADTH, ask.size()) : ask.size();
  }

  /** One method, since a chain of comparators took a quarter of the time of a list. */
  private int rank(Pick one, Pick other) {
    int order = one.coverage().compareTo(other.coverage());
    if (order == 0 && liveEdge.isPresent()) {
      order = liveEdge.get().nearestFirst().compare(one.peer(), other.peer());
    }
    if (order == 0 && needsHelp) {
      order = Long.compare(spareUpload(other.peer()), spareUpload(one.peer()));
    }
    if (order == 0 && asksAsSeed) {
      order = Boolean.compare(one.peer().isSeed(), other.peer().isSeed());
    }
    // X.609.2, 8.2.3: virtual peers prefer each other, and anyone prefers one at the same cost.
    int edgesFirst = Integer.compare(other.peer().edgeLevel(), one.peer().edgeLevel());
    order = order == 0 && asksAsEdge ? edgesFirst : order;
    order = order == 0 ? Double.compare(one.cost(), other.cost()) : order;
    order = order == 0 ? edgesFirst : order;
    order = order == 0 ? Boolean.compare(one.peer().isFlagged(), other.peer().isFlagged()) : order;
    return order == 0 ? one.tie().compareTo(other.tie()) : order;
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
