package org.skep.ejb.activity;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.skep.ejb.choice.Coverage;
import org.skep.ejb.choice.LiveEdge;
import org.skep.ejb.choice.Rarity;
import org.skep.ejb.roster.Roster;
import org.skep.persistence.activity.FragmentSet;
import org.skep.persistence.activity.Participation;
import org.skep.persistence.roster.Peer;
import org.skep.persistence.roster.Progress;
import org.skep.vocabulary.PeerId;

/**
 * The conditions of a peer list query (X.609.1, 9.1.7), which must all hold.
 *
 * @param among only these peers, unless it is empty
 * @param serviceClass of the viewer that a stream's list is for
 */
public record PeerCriteria(
    Optional<Participation> status,
    Optional<Integer> size,
    Optional<Ordering> ordering,
    Set<PeerId> among,
    Optional<Integer> serviceClass,
    Optional<FragmentSet> holding) {

  /** Most first, except that the least left comes first. */
  public enum Ordering {
    UPLOADED,
    DOWNLOADED,
    LEFT;

    long key(Progress progress) {
      return switch (this) {
        case UPLOADED -> -progress.uploaded();
        case DOWNLOADED -> -progress.downloaded();
        case LEFT -> progress.stock().left();
      };
    }
  }

  /** The peers, and the fragments to be fetched from them first. */
  public record Answer(List<PeerId> peers, List<Long> fragments) {}

  private record Match(Peer peer, Progress progress, Coverage coverage) {}

  Answer answer(Roster roster, LiveEdge.Lag lag, int most) {
    Optional<LiveEdge> liveEdge = LiveEdge.of(roster, lag);
    Comparator<Match> order = Comparator.comparing(Match::coverage);
    if (ordering.isPresent()) {
      order = order.thenComparingLong(match -> ordering.get().key(match.progress()));
    }
    if (liveEdge.isPresent()) {
      order = order.thenComparing(Match::peer, liveEdge.get().nearestFirst());
    }
    List<Peer> peers =
        roster
            .reporters()
            .filter(peer -> among.isEmpty() || among.contains(peer.id()))
            .map(peer -> new Match(peer, peer.activity().orElseThrow(), coverage(peer)))
            .filter(match -> match.coverage() != Coverage.NONE)
            .filter(match -> status.map(match.progress().participation()::equals).orElse(true))
            .sorted(order)
            .limit(Math.min(size.orElse(most), most))
            .map(Match::peer)
            .toList();
    return new Answer(
        peers.stream().map(Peer::id).toList(),
        liveEdge.map(LiveEdge::fragments).orElseGet(() -> Rarity.among(peers, FragmentSet.EMPTY)));
  }

  private Coverage coverage(Peer peer) {
    return holding.map(wanted -> Coverage.of(peer, wanted)).orElse(Coverage.ALL);
  }
}
