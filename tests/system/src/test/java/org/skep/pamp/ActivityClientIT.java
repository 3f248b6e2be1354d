package org.skep.pamp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.skep.wire.TestNames.unique;

import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.skep.harness.ServerTest;
import org.skep.protocol.client.ActivityClient;
import org.skep.protocol.client.SkepClient;
import org.skep.protocol.client.SkepException;
import org.skep.protocol.omp.FragmentRange;
import org.skep.protocol.pamp.DynamicStatus;
import org.skep.protocol.pamp.OverlayEvent;
import org.skep.protocol.pamp.OverlayTotals;
import org.skep.protocol.pamp.PeerIdentity;
import org.skep.protocol.pamp.PeerQueryCondition;
import org.skep.protocol.pamp.PeerQueryCondition.Fragments;
import org.skep.protocol.pamp.PeerQueryCondition.Ordering;
import org.skep.protocol.pamp.PeerStatus;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Secret;
import org.skep.vocabulary.signing.SigningKey;

/** Every PAMP message, through the Java client. */
class ActivityClientIT extends ServerTest {
  private final OverlayId overlay = new OverlayId(unique("a/b; 蜂"));
  private final PeerId peer = new PeerId("desk, 1+%");

  @Test
  void registersReportsQueriesAndDeregisters() {
    ActivityClient activity = SkepClient.of(base()).withToken(new Secret(adminToken())).activity();
    PeerIdentity identity =
        new PeerIdentity(peer, "PEER", null, SigningKey.generate().verifyingKey());
    DynamicStatus dynamic =
        new DynamicStatus(
            OverlayEvent.STARTED,
            5L,
            6L,
            7L,
            List.of(),
            null,
            new FragmentRange(0, 9),
            1,
            2,
            List.of());

    assertThat(activity.registerOverlay(overlay, "FILE").enabled()).isTrue();
    assertThat(activity.registerPeer(overlay, identity).reportInterval()).isPositive();
    activity.report(overlay, peer, new PeerStatus(dynamic, null));

    assertThat(activity.peer(overlay, peer).peer()).isEqualTo(identity);
    assertThat(activity.peer(overlay, peer).status().dynamicStatus().left()).isEqualTo(7);
    for (long end : List.of(12L, 5000L)) {
      assertThat(activity.peers(overlay, holding(9, end)).peerIds()).containsExactly(peer);
      assertThat(activity.peers(overlay, holding(10, end)).peerIds()).isEmpty();
    }

    activity.deregisterPeer(overlay, peer);
    assertThat(activity.totals(overlay))
        .isEqualTo(new OverlayTotals(overlay, "FILE", 5, 6, 0, 0, 0));
    activity.deregisterOverlay(overlay);
    assertThatThrownBy(() -> activity.peers(overlay, PeerQueryCondition.ANY))
        .isInstanceOfSatisfying(SkepException.class, e -> assertThat(e.status()).isEqualTo(409));
  }

  private PeerQueryCondition holding(long start, long end) {
    Fragments fragments = Fragments.of(LongStream.range(start, end).boxed().toList());
    return new PeerQueryCondition(
        OverlayEvent.STARTED, 5, Ordering.LEFT, List.of(peer), 1, fragments, null);
  }
}
