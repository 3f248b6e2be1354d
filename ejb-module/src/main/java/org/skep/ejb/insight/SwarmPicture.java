package org.skep.ejb.insight;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
 * @param availability for each bucket of fragments, the number of copies of its rarest one. Stock
 *     BitTorrent clients do not say which fragments they have, so they count only once complete.
 */
public record SwarmPicture(List<SiteProgress> sites, List<Integer> availability) {
  private static final int BUCKETS = 240;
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

  /** The running totals for the members of one site. */
  private static final class Tally {
    long peers;
    long seeds;
    long stalled;
    double shares;

    void add(Peer peer, Optional<Long> totalBytes) {
      peers++;
      seeds += peer.isSeed() ? 1 : 0;
      stalled += Steering.isStalled(peer) ? 1 : 0;
      shares += shareOf(peer, totalBytes).orElse(0.0);
    }

    SiteProgress at(Optional<SiteName> site, Steering steering) {
      return new SiteProgress(
          site,
          peers,
          seeds,
          stalled,
          shares / peers,
          site.flatMap(steering::holderOf).map(Peer::id));
    }
  }

  static SwarmPicture of(Roster roster, Content entry) {
    Optional<Long> totalBytes = entry.totalBytes();
    Map<Optional<SiteName>, Tally> tallies = new HashMap<>();
    List<FragmentSet> parts = new ArrayList<>();
    for (Peer peer : roster.members()) {
      tallies.computeIfAbsent(peer.site(), site -> new Tally()).add(peer, totalBytes);
      if (!peer.isSeed() && !peer.fragments().isEmpty()) {
        parts.add(peer.fragments());
      }
    }
    Steering steering = new Steering(roster);
    List<SiteProgress> sites =
        tallies.entrySet().stream()
            .map(each -> each.getValue().at(each.getKey(), steering))
            .sorted(
                Comparator.comparingDouble(SiteProgress::progress)
                    .thenComparing(s -> s.site().toString()))
            .limit(MOST_SITES)
            .toList();
    int whole = (int) tallies.values().stream().mapToLong(tally -> tally.seeds).sum();
    return new SwarmPicture(
        sites, availability(whole, parts, (int) Math.min(entry.fragmentCount(), MOST_FRAGMENTS)));
  }

  /**
   * Returns the share of the content that the peer has, or empty if it has not said or the entry
   * has no exact size.
   */
  static Optional<Double> shareOf(Peer peer, Optional<Long> totalBytes) {
    if (peer.isSeed()) {
      return Optional.of(1.0);
    }
    return peer.activity()
        .map(progress -> progress.holdings().left())
        .filter(left -> left != Long.MAX_VALUE)
        .flatMap(left -> totalBytes.map(total -> Math.max(0, 1 - (double) left / total)));
  }

  private static List<Integer> availability(int whole, List<FragmentSet> parts, int fragments) {
    if (fragments == 0) {
      return List.of();
    }
    int[] holders = Rarity.count(parts, 0, fragments);
    int buckets = Math.min(BUCKETS, fragments);
    return IntStream.range(0, buckets)
        .mapToObj(
            i ->
                whole
                    + Arrays.stream(holders, i * fragments / buckets, (i + 1) * fragments / buckets)
                        .min()
                        .orElse(0))
        .toList();
  }
}
