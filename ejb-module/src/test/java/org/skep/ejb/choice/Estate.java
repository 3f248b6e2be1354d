package org.skep.ejb.choice;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.skep.ejb.roster.Roster;
import org.skep.persistence.activity.FragmentSet;
import org.skep.persistence.activity.Pace;
import org.skep.persistence.activity.Participation;
import org.skep.persistence.overlay.Contact;
import org.skep.persistence.roster.MemberSummary;
import org.skep.persistence.roster.Peer;
import org.skep.persistence.roster.Progress;
import org.skep.persistence.roster.WayOut;
import org.skep.persistence.site.SiteMap;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.RegionName;
import org.skep.vocabulary.SiteName;
import org.skep.vocabulary.Subnet;

/** A roster to try policies on. A peer's id begins with its site's letter: h, a, b or c. */
final class Estate {
  static final Instant START = Instant.parse("2026-01-01T00:00:00Z");
  static final int INTERVAL = 10;

  private static final SiteMap SITES =
      SiteMap.builder()
          .site(new SiteName("h"), new Subnet("10.0.0.0/16"))
          .site(new SiteName("a"), new Subnet("10.1.0.0/16"))
          .site(new SiteName("b"), new Subnet("10.2.0.0/16"))
          .site(new SiteName("c"), new Subnet("10.3.0.0/16"))
          .region(new SiteName("a"), new RegionName("north"))
          .region(new SiteName("b"), new RegionName("north"))
          .build();

  final Roster roster = new Roster(SITES);
  private final Map<SiteName, WayOut> waysOut = new HashMap<>();
  private Instant now = START;

  Estate() {
    roster.advanceTo(now);
  }

  void pass(int seconds) {
    now = now.plusSeconds(seconds);
    roster.advanceTo(now);
  }

  /** An announce, as the services handle it: record, perhaps take the role, then choose. */
  List<String> announce(String id, long left, int size) {
    Peer peer = record(id, left);
    Steering steering = new Steering(roster);
    if (steering.shouldLead(peer)) {
      SiteName site = peer.site().orElseThrow();
      waysOut.put(site, new WayOut(site, peer.id(), now));
      roster.head(false, List.copyOf(waysOut.values()));
    }
    PeerRequest request =
        new PeerRequest(
            Optional.of(peer),
            peer.site(),
            steering.stateOf(peer),
            Optional.empty(),
            size,
            Optional.empty(),
            new StreamHead.Lag(1, 1));
    return new PeerChoice(roster, request)
        .peers().stream().map(p -> p.peer().id().value()).toList();
  }

  List<String> announce(String id, long left) {
    return announce(id, left, 50);
  }

  Optional<String> wayOutOf(String site) {
    return new Steering(roster).holderOf(new SiteName(site)).map(peer -> peer.id().value());
  }

  private Peer record(String name, long left) {
    PeerId id = new PeerId(name);
    Instant progressedAt =
        roster
            .find(id)
            .flatMap(Peer::activity)
            .filter(earlier -> earlier.holdings().left() <= left)
            .map(earlier -> earlier.pace().progressedAt())
            .orElse(now);
    Instant expires = now.plusSeconds(INTERVAL * 5 / 2);
    IpAddress address = new IpAddress("10." + "habc".indexOf(name.charAt(0)) + ".0.1");
    Contact contact =
        new Contact(id, address, Optional.empty(), Optional.empty(), Optional.empty());
    Peer peer =
        new Peer(
            id,
            new MemberSummary(
                contact,
                null,
                SITES.siteOf(address).orElseThrow(),
                null,
                name.endsWith("edge") ? 1 : 0,
                expires),
            new Progress(
                Participation.STARTED,
                new Progress.Holdings(left == 0, left, left == 0, FragmentSet.EMPTY, 0),
                0,
                0,
                new Pace(now, progressedAt, INTERVAL),
                false,
                0,
                false,
                expires));
    roster.put(peer);
    return peer;
  }
}
