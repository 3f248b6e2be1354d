package org.skep.ejb.reservation;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.skep.ejb.reservation.Placement.Candidate;
import org.skep.persistence.access.Principal;
import org.skep.persistence.reservation.Dimension;
import org.skep.persistence.reservation.Edge;
import org.skep.persistence.reservation.Load;
import org.skep.persistence.reservation.Quantities;
import org.skep.persistence.site.SiteMap;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.RegionName;
import org.skep.vocabulary.SiteName;
import org.skep.vocabulary.Subnet;

class PlacementTest {
  private static final SiteName HQ = new SiteName("hq");
  private static final SiteName NORTH = new SiteName("north");
  private static final SiteName EAST = new SiteName("east");

  private final Placement placement =
      new Placement(
          SiteMap.builder()
              .site(HQ, new Subnet("10.0.0.0/16"))
              .site(NORTH, new Subnet("10.1.0.0/16"))
              .site(EAST, new Subnet("10.2.0.0/16"))
              .region(NORTH, new RegionName("coast"))
              .region(EAST, new RegionName("coast"))
              .build());
  private final Candidate hq = candidate(HQ, 0, 0, false);
  private final Candidate north = candidate(NORTH, 90, 0, false);
  private final Candidate east = candidate(EAST, 50, 0, false);
  private final Candidate nowhere = candidate(null, 99, 0, false);

  @Test
  void nearnessOutranksIdleness() {
    assertThat(Stream.of(nowhere, hq, east, north).sorted(placement.near(Optional.of(NORTH))))
        .containsExactly(north, east, hq, nowhere);
  }

  @Test
  void aRequesterInNoSiteIsNearAnEdgeInNone() {
    assertThat(Stream.of(north, east, hq, nowhere).sorted(placement.near(Optional.empty())))
        .containsExactly(nowhere, hq, east, north);
  }

  @Test
  void aBoostGoesFarthestFromTheNearestSeed() {
    assertThat(Stream.of(nowhere, east, north, hq).sorted(placement.farFrom(Set.of(EAST))))
        .containsExactly(hq, north, east, nowhere);
    assertThat(Stream.of(east, hq, north).sorted(placement.farFrom(Set.of(EAST, HQ))))
        .containsExactly(north, hq, east);
  }

  @Test
  void aBoostAvoidsAnEdgeThatServesTheOverlayAlready() {
    Candidate serving = candidate(HQ, 0, 0, true);

    assertThat(Stream.of(serving, east).sorted(placement.farFrom(Set.of(EAST))))
        .containsExactly(east, serving);
  }

  @Test
  void whatIsUsedCountsLikeWhatIsBooked() {
    Candidate busy = candidate(EAST, 10, 80, false);

    assertThat(Stream.of(busy, east).sorted(placement.near(Optional.of(EAST))))
        .containsExactly(east, busy);
  }

  private static Candidate candidate(SiteName site, int booked, int used, boolean inOverlay) {
    URI url = URI.create("http://edge.example/resources");
    IpAddress address = new IpAddress("10.9.0.1");
    Edge.Offer offer =
        new Edge.Offer(Edge.Kind.CACHE, url, Optional.empty(), url, address, uplink(100));
    return new Candidate(
        new Edge(Principal.at(address), 1, offer, Instant.EPOCH, Duration.ofHours(1)),
        Optional.ofNullable(site),
        new Load(uplink(booked), uplink(used), 1),
        inOverlay);
  }

  private static Quantities uplink(int megabits) {
    return Quantities.none().with(Dimension.UPLINK, BigDecimal.valueOf(megabits));
  }
}
