package org.skep.ejb.activity;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.skep.ejb.choice.Holder;
import org.skep.ejb.choice.Rarity;
import org.skep.ejb.choice.StreamHead;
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
 * @param serviceClass the class of the viewer, when the list is for a stream
 */
public record PeerCriteria(
    Optional<Participation> status,
    Optional<Integer> size,
    Optional<Ordering> ordering,
    Set<PeerId> among,
    Optional<Integer> serviceClass,
    Optional<FragmentSet> holding) {

  /** UPLOADED and DOWNLOADED put the largest amount first. LEFT puts the smallest first. */
  public enum Ordering {
    UPLOADED,
    DOWNLOADED,
    LEFT;

    long key(Progress progress) {
      return switch (this) {
        case UPLOADED -> -progress.uploaded();
        case DOWNLOADED -> -progress.downloaded();
        case LEFT -> progress.holdings().left();
      };
    }
  }

  /** The peers, and the fragments to be fetched from them first. */
  public record Answer(List<PeerId> peers, List<Long> fragments) {}

  Answer answer(Roster roster, StreamHead.Lag lag, int most) {
    Optional<StreamHead> streamHead = StreamHead.of(roster, lag);
    Comparator<Holder> order = Comparator.comparing(Holder::coverage);
    if (ordering.isPresent()) {
      order = order.thenComparingLong(holder -> ordering.get().key(progressOf(holder.peer())));
    }
    if (streamHead.isPresent()) {
      order = order.thenComparing(Holder::peer, streamHead.get().nearestFirst());
    }
    int listed = Math.min(size.orElse(most), most);
    int ranked = ordering.isPresent() || streamHead.isPresent() ? Integer.MAX_VALUE : listed;
    List<Peer> peers =
        Holder.among(roster.reporters().filter(this::admits), holding, ranked).stream()
            .sorted(order)
            .limit(listed)
            .map(Holder::peer)
            .toList();
    return new Answer(
        peers.stream().map(Peer::id).toList(),
        streamHead
            .map(StreamHead::fragments)
            .orElseGet(() -> Rarity.among(peers, FragmentSet.EMPTY)));
  }

  private boolean admits(Peer peer) {
    return (among.isEmpty() || among.contains(peer.id()))
        && (status.isEmpty() || status.get() == progressOf(peer).participation());
  }

  private static Progress progressOf(Peer reporter) {
    return reporter.activity().orElseThrow();
  }
}
