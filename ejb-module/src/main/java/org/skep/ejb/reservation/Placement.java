package org.skep.ejb.reservation;

import java.util.Comparator;
import java.util.Optional;
import java.util.Set;
import org.skep.persistence.reservation.Edge;
import org.skep.persistence.reservation.Load;
import org.skep.persistence.site.SiteMap;
import org.skep.vocabulary.SiteName;

/** Orders the edges for a reservation, first by location and then by how idle they are (8.1.3). */
final class Placement {
  private static final Comparator<Candidate> IDLEST =
      Comparator.comparingDouble(Candidate::fullness)
          .thenComparingLong(candidate -> candidate.load().reservations());

  /**
   * An edge that could be asked.
   *
   * @param inOverlay whether it serves the same overlay already
   */
  record Candidate(Edge edge, Optional<SiteName> site, Load load, boolean inOverlay) {
    double fullness() {
      return load.booked().atLeast(load.used()).shareOf(edge.capacity());
    }
  }

  private final SiteMap sites;

  Placement(SiteMap sites) {
    this.sites = sites;
  }

  /**
   * Orders edges for a boost. A second virtual peer on one edge adds nothing, and one near a seed
   * adds little.
   */
  Comparator<Candidate> farFrom(Set<SiteName> seeds) {
    return Comparator.comparing(Candidate::inOverlay)
        .thenComparingDouble(candidate -> -nearest(seeds, candidate.site()))
        .thenComparing(IDLEST);
  }

  Comparator<Candidate> near(Optional<SiteName> requester) {
    return Comparator.comparingDouble((Candidate each) -> sites.distance(each.site(), requester))
        .thenComparing(IDLEST);
  }

  /** An edge in no site is not known to be far from anything. */
  private double nearest(Set<SiteName> seeds, Optional<SiteName> site) {
    return site.stream()
        .flatMapToDouble(to -> seeds.stream().mapToDouble(from -> sites.cost(from, to)))
        .min()
        .orElse(0);
  }
}
