package org.skep.ejb.roster;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.skep.persistence.activity.FragmentSet;
import org.skep.persistence.activity.Pace;
import org.skep.persistence.activity.Participation;
import org.skep.persistence.overlay.Contact;
import org.skep.persistence.roster.MemberSummary;
import org.skep.persistence.roster.Peer;
import org.skep.persistence.roster.Progress;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.SiteName;

class PackedPeerTest {
  private static final PeerId BEE = new PeerId("bee");

  @Property(seed = "609", tries = 200)
  void givesBackThePeerPackedLast(@ForAll Random random) {
    PackedPeer packed = new PackedPeer(BEE);
    for (int i = 0; i < 5; i++) {
      Peer peer =
          new Peer(BEE, orNull(membership(random), random), orNull(progress(random), random));

      packed.pack(peer);

      assertThat(packed.unpack()).isEqualTo(peer);
      if (peer.membership() != null || peer.progress() != null) {
        assertThat(packed.nextLapse()).isEqualTo(peer.nextLapse());
      }
    }
  }

  private static MemberSummary membership(Random random) {
    return new MemberSummary(
        new Contact(BEE, address(random), Optional.empty(), Optional.empty(), Optional.empty()),
        orNull(address(random), random),
        orNull(new SiteName("site-" + random.nextInt(9)), random),
        orNull(random.nextInt(9), random),
        random.nextInt(9),
        time(random));
  }

  private static Progress progress(Random random) {
    return new Progress(
        Participation.values()[random.nextInt(Participation.values().length)],
        new Progress.Holdings(
            random.nextBoolean(),
            random.nextLong(),
            random.nextBoolean(),
            FragmentSet.of(List.of(random.nextLong(100)), Optional.empty()),
            random.nextLong()),
        random.nextLong(),
        random.nextLong(),
        orNull(new Pace(time(random), time(random), random.nextLong()), random),
        random.nextBoolean(),
        random.nextLong(),
        random.nextBoolean(),
        time(random));
  }

  private static IpAddress address(Random random) {
    return new IpAddress("10.0.0." + random.nextInt(256));
  }

  private static Instant time(Random random) {
    return Instant.ofEpochSecond(random.nextLong(5_000_000_000L), random.nextInt(1_000_000_000));
  }

  private static <T> T orNull(T value, Random random) {
    return random.nextBoolean() ? value : null;
  }
}
