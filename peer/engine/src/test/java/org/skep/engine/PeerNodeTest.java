package org.skep.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skep.engine.limit.Allowance;
import org.skep.engine.limit.DedicatedCapacity;
import org.skep.engine.membership.ContentAddress;
import org.skep.engine.membership.JoinFailure;
import org.skep.engine.membership.NodeProfile;
import org.skep.engine.membership.TransferPolicy;
import org.skep.engine.store.Blobs;
import org.skep.engine.store.ContentStore;
import org.skep.engine.store.Sample;
import org.skep.protocol.pamp.StaticStatus;
import org.skep.protocol.sync.SyncReply;
import org.skep.protocol.sync.SyncRequest;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Secret;

/** What a node says to its server. */
class PeerNodeTest {
  private static final Duration PATIENCE = Duration.ofSeconds(60);
  private static final NodeProfile EDGE =
      new NodeProfile(NodeProfile.Type.CS, null, 8L << 20, 4L << 20, 500, 2000);

  private final RecordingServer server = new RecordingServer();
  private final Allowance allowance = Allowance.unlimited();
  private PeerNode node;
  @TempDir Path folder;

  @BeforeEach
  void start() throws IOException {
    node = new PeerNode(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), EDGE);
  }

  @AfterEach
  void stop() {
    node.close();
  }

  @Test
  void waitsUntilTheServerIsReadyAndThenJoinsRenewsAndLeavesInBatches() throws IOException {
    server.ready = false;
    List<Transfer> transfers = new ArrayList<>();
    for (int i = 1; i <= 150; i++) {
      transfers.add(seed(i, null));
    }
    assertThat(server.requests).isEmpty();

    server.ready = true;
    await().atMost(PATIENCE).until(() -> transfers.stream().allMatch(Transfer::isListedAsSeed));
    assertThat(server.requests)
        .extracting(request -> request.updates().size())
        .containsExactly(100, 50);
    assertThat(server.updates()).noneMatch(SyncRequest.Update::wantsPeers);

    node.renewAll();
    await()
        .atMost(PATIENCE)
        .until(
            () ->
                server.requests.stream().mapToInt(request -> request.unchanged().size()).sum()
                    == 150);
    node.leaveAll();
    assertThat(server.updates()).hasSize(150);
    assertThat(server.requests.stream().flatMap(request -> request.leaving().stream()))
        .hasSize(150)
        .allMatch(last -> last.status() == null);
  }

  @Test
  void statesItsCapacityAndForWhomItActs() throws IOException {
    allowance.book(new DedicatedCapacity(1L << 20, null, 20));
    awaitListed(seed(1, null));

    SyncRequest.Update update = server.updates().get(0);
    assertThat(server.requests.get(0).node().type()).isEqualTo("CS");
    assertThat(update.delegator()).isEqualTo(new PeerId("requester"));
    assertThat(update.status().staticStatus())
        .isEqualTo(new StaticStatus(8192L, 4096L, 1024L, null, 500, 20, 500, 2000));
    assertThat(update.status().dynamicStatus().left()).isZero();
    assertThat(update.status().dynamicStatus().event()).as("it completed no download").isNull();
  }

  @Test
  void anIdleContentAsksForPeersOnceItIsInDemand() throws IOException {
    Transfer transfer = seed(1, null);
    awaitListed(transfer);

    transfer.noteDemand();

    await()
        .atMost(PATIENCE)
        .until(() -> server.updates().stream().anyMatch(SyncRequest.Update::wantsPeers));
  }

  @Test
  void anIdleContentLearnsThatItHasBeenClosed() throws IOException {
    Transfer transfer = seed(1, null);
    awaitListed(transfer);
    assertThat(transfer.isClosed()).isFalse();

    server.extension = SyncReply.Extension.CLOSED;
    node.renewAll();

    await().atMost(PATIENCE).until(transfer::isClosed);
  }

  @Test
  void aLapsedMemberJoinsAgainWithItsKeyAndItsStatus() throws IOException {
    Secret key = new Secret("open sesame");
    awaitListed(seed(1, key));

    server.extension = SyncReply.Extension.LAPSED;
    node.renewAll();

    await().atMost(PATIENCE).until(() -> server.updates().size() == 2);
    assertThat(server.updates())
        .allMatch(update -> key.equals(update.key()) && update.status() != null);
  }

  @Test
  void aRefusalIsShownUntilALaterTryIsAccepted() throws IOException {
    server.refusal = new SyncReply.Refused(403, "not on the list");
    Transfer transfer = seed(1, null);

    await().atMost(PATIENCE).until(() -> transfer.joinFailure().isPresent());
    assertThat(transfer.joinFailure())
        .contains(new JoinFailure("not on the list (HTTP 403)", true));

    server.refusal = null;
    awaitListed(transfer);
    assertThat(transfer.joinFailure()).isEmpty();
  }

  private static void awaitListed(Transfer transfer) {
    await().atMost(PATIENCE).until(transfer::isListedAsSeed);
  }

  private Transfer seed(int number, Secret key) throws IOException {
    Sample sample = Sample.of(16, number);
    ContentStore store = sample.fill(new Blobs(folder).acquire(sample.torrent()));
    return node.open(
        new ContentAddress(server, new OverlayId("overlay-" + number), null),
        store,
        new TransferPolicy(
            new PeerId("peer-" + number),
            () -> List.of(allowance),
            true,
            key,
            null,
            new PeerId("requester"),
            true));
  }
}
