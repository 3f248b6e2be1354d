package org.skep.ejb.insight;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.skep.ejb.choice.Rarity;
import org.skep.ejb.choice.Steering;
import org.skep.ejb.roster.Roster;
import org.skep.persistence.activity.FragmentSet;
import org.skep.persistence.content.Content;
import org.skep.persistence.roster.Peer;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.SiteName;

/**
 * How far one content has spread.
 *
 * @param availability for each stretch of fragments, the copies of its rarest. Stock BitTorrent
 *     clients do not say which fragments they have, so they count only once complete.
 */
public record SwarmPicture(List<SiteProgress> sites, List<Integer> availability) {
  private static final int STRETCHES = 240;
  private static final int MOST_FRAGMENTS = 1 << 18;
  private static final int MOST_SITES = 200;

  /**
   * The peers of one site, or of none.
   *
   * @param progress their mean share of the content, from 0 to 1
   */
  public record SiteProgress(
      Optional<SiteName> site,
      long peers,
      long seeds,
      long stalled,
      double progress,
      Optional<PeerId> wayOut) {}

  static SwarmPicture of(Roster roster, Content entry) {
    Steering steering = new Steering(roster);
    List<SiteProgress> sites =
        roster.places().stream()
            .map(site -> progress(site, roster.members(site).toList(), entry, steering))
            .filter(site -> site.peers() > 0)
            .sorted(
                Comparator.comparingDouble(SiteProgress::progress)
                    .thenComparing(s -> s.site().toString()))
            .limit(MOST_SITES)
            .toList();
    List<Peer> members = roster.places().stream().flatMap(roster::members).toList();
    return new SwarmPicture(
        sites, availability(members, (int) Math.min(entry.fragmentCount(), MOST_FRAGMENTS)));
  }

  /** Empty if the peer has not said, or the entry has no exact size. */
  static Optional<Double> shareOf(Peer peer, Optional<Long> totalBytes) {
    if (peer.isSeed()) {
      return Optional.of(1.0);
    }
    return peer.activity()
        .map(progress -> progress.stock().left())
        .filter(left -> left != Long.MAX_VALUE)
        .flatMap(left -> totalBytes.map(total -> Math.max(0, 1 - (double) left / total)));
  }

  private static SiteProgress progress(
      Optional<SiteName> site, List<Peer> peers, Content entry, Steering steering) {
    return new SiteProgress(
        site,
        peers.size(),
        peers.stream().filter(Peer::isSeed).count(),
        peers.stream().filter(Steering::isStalled).count(),
        peers.stream()
            .mapToDouble(peer -> shareOf(peer, entry.totalBytes()).orElse(0.0))
            .average()
            .orElse(0),
        site.flatMap(steering::holderOf).map(Peer::id));
  }

  private static List<Integer> availability(List<Peer> members, int fragments) {
    if (fragments == 0) {
      return List.of();
    }
    int whole = (int) members.stream().filter(Peer::isSeed).count();
    List<FragmentSet> parts =
        members.stream()
            .filter(peer -> !peer.isSeed())
            .map(Peer::fragments)
            .filter(set -> !set.isEmpty())
            .toList();
    int[] holders = Rarity.count(parts, 0, fragments);
    int stretches = Math.min(STRETCHES, fragments);
    return IntStream.range(0, stretches)
        .mapToObj(
            i ->
                whole
                    + Arrays.stream(
                            holders, i * fragments / stretches, (i + 1) * fragments / stretches)
                        .min()
                        .orElse(0))
        .toList();
  }
}
