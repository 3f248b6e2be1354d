package org.skep.interop;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.skep.protocol.client.OverlayClient;
import org.skep.protocol.ocmp.ContentQuery;
import org.skep.protocol.ocmp.OverlayContent;
import org.skep.protocol.omp.FragmentList;
import org.skep.protocol.omp.FragmentRange;
import org.skep.protocol.omp.JoinRequest;
import org.skep.protocol.omp.Network;
import org.skep.protocol.omp.OverlaySettings;
import org.skep.protocol.omp.PeerInformation;
import org.skep.protocol.omp.PeerListQuery;
import org.skep.vocabulary.ContentId;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Port;

/** The messages of the Java client that the commands do not send. */
class ClientIT extends InteropTest {
  @Test
  void joinsRenewsQueriesAndLeaves() {
    OverlayClient overlays = client.overlays();
    OverlayId id =
        overlays
            .create(new OverlaySettings(null, null, null, new PeerId(skep.user()), 600, null, null))
            .overlayId();
    PeerInformation first = peer("a/b; 蜂+%", 1);
    PeerInformation second = peer("what? #2", 2);

    overlays.join(id, new JoinRequest(first, null));
    assertThat(overlays.join(id, new JoinRequest(second, null)).peerList().peers())
        .containsExactly(first.peerId());
    assertThat(overlays.renew(id, first.peerId(), new JoinRequest(first, null)).peerList().peers())
        .containsExactly(second.peerId());
    assertThat(overlays.peer(id, first.peerId())).isEqualTo(first);
    overlays.leave(id, second.peerId());

    assertThat(overlays.list()).contains(id);
    for (long fragments : List.of(2L, 5000L)) {
      FragmentList list =
          new FragmentList(null, null, LongStream.range(0, fragments).boxed().toList());
      assertThat(overlays.peers(id, new PeerListQuery(list, new FragmentRange(0, 9))).peers())
          .doesNotContain(second.peerId());
    }
    assertThat(overlays.peers(id, PeerListQuery.ANY).peerInfo()).containsExactly(first);
  }

  @Test
  void updatesAndFindsAnEntry() throws Exception {
    ContentId id = skep.publish(randomFile("file", 1)).contentId();
    String title = "Renamed & " + skep.user();
    OverlayContent entry = client.contents().get(id);
    OverlayContent change =
        new OverlayContent(
            2L,
            title,
            id,
            entry.ownerId(),
            null,
            null,
            null,
            null,
            entry.pieceCount(),
            entry.auth(),
            entry.files(),
            null,
            null,
            null,
            null,
            null);

    assertThat(client.contents().update(id, change).version()).isEqualTo(2);
    assertThat(client.contents().find(new ContentQuery(title, null, null, null)))
        .extracting(OverlayContent::contentId)
        .containsExactly(id);
  }

  private static PeerInformation peer(String id, int port) {
    return new PeerInformation(
        new PeerId(id), new Network(new IpAddress("127.0.0.1"), new Port(port), true));
  }
}
