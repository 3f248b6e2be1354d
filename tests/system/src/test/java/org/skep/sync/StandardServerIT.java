package org.skep.sync;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skep.cli.publish.Published;
import org.skep.engine.PeerNode;
import org.skep.engine.limit.Allowance;
import org.skep.engine.membership.ContentAddress;
import org.skep.engine.membership.NodeProfile;
import org.skep.engine.membership.StandardServer;
import org.skep.engine.membership.TransferPolicy;
import org.skep.engine.store.Download;
import org.skep.engine.store.Torrents;
import org.skep.harness.ServerTest;
import org.skep.interop.Cli;
import org.skep.protocol.client.SkepClient;
import org.skep.protocol.omp.PeerListQuery;
import org.skep.protocol.pamp.PeerStatusReply;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Secret;

/** A node that uses only the Recommendations' messages, as it must with a third party's server. */
class StandardServerIT extends ServerTest {
  private static final Duration PATIENCE = Duration.ofMinutes(1);
  private static final PeerId ID = new PeerId("cache");

  @TempDir Path work;

  @Test
  void joinsReportsAtThePamsUrlServesClosedContentAndLeaves() throws Exception {
    Cli skep = Cli.of(work, base(), adminToken());
    SkepClient admin = SkepClient.of(base()).withToken(new Secret(adminToken()));
    Path key = Files.writeString(work.resolve("key"), "propolis");
    Path file =
        Files.write(
            Files.createDirectory(work.resolve("seed")).resolve("file"), new byte[256 << 10]);
    Published content = skep.publish(file, "--key-file", key);
    List<URI> followed = new CopyOnWriteArrayList<>();
    ContentAddress address =
        new ContentAddress(
            new StandardServer(SkepClient.of(base()), followed::add), content.overlayId(), null);
    TransferPolicy policy =
        new TransferPolicy(
            ID,
            () -> List.of(Allowance.unlimited()),
            true,
            new Secret("propolis"),
            null,
            new PeerId("desk"),
            false);

    try (Download seed =
            Download.into(
                file.getParent(), Torrents.of(admin.contents().get(content.contentId())));
        PeerNode node =
            new PeerNode(
                new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
                new NodeProfile(NodeProfile.Type.CS, null, 1L << 20, null, 10, 1))) {
      await().atMost(PATIENCE).until(node.open(address, seed.store(), policy)::isListedAsSeed);
      PeerStatusReply record = admin.activity().peer(content.overlayId(), ID);
      assertThat(record.peer().delegationId()).isEqualTo(new PeerId("desk"));
      assertThat(record.status().staticStatus().maxUpload()).isEqualTo(1024);

      skep.run("fetch", content.contentId(), "--key-file", key, "--out", work.resolve("out"))
          .succeeded();
    }

    assertThat(work.resolve("out/file")).hasSameBinaryContentAs(file);
    assertThat(followed).isNotEmpty().containsOnly(base().resolve("/pams"));
    assertThat(admin.activity().totals(content.overlayId()).uploaded()).isEqualTo(256);
    assertThat(admin.overlays().peers(content.overlayId(), PeerListQuery.ANY).peers()).isEmpty();
  }
}
