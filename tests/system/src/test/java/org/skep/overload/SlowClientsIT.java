package org.skep.overload;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.EOFException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.skep.bittorrent.Client;
import org.skep.bittorrent.TestTorrent;
import org.skep.harness.Http;
import org.skep.harness.Pending;
import org.skep.ocmp.Entry;
import org.skep.omp.TestOverlay;

class SlowClientsIT extends OpenRequestsTest {
  private static final int MIB = 1 << 20;
  private static final int SENDERS = 32;

  @Test
  void moreStalledSendersThanThreadsKeepNobodyOut() {
    TestOverlay overlay = TestOverlay.open(admin());
    TestTorrent torrent =
        TestTorrent.download(admin(), TestTorrent.entryOn(overlay).register(admin()));
    List<Pending> stalled = stalledSenders(200);
    awaitAnswers(stalled, stalled.size() - SENDERS);
    Map<Boolean, List<Pending>> byAnswered =
        stalled.stream().collect(Collectors.partitioningBy(Pending::isAnswered));

    anonymous().get("/health/ready").expect(200);
    Client.leech(anonymous(), torrent, 1).announce();
    overlay.join(anonymous(), "prompt").expect(200);

    assertThat(byAnswered.get(true)).map(Pending::reply).allSatisfy(OpenRequestsTest::assertBusy);
    assertThat(byAnswered.get(false)).hasSize(SENDERS).allSatisfy(it -> finish(it).expect(200));
  }

  @Test
  void aStalledSenderGivesWayToOneWhoseBodyFollowsItsHead() {
    setting("skep.load.senders", "1");
    setting("skep.load.wait", "20");
    List<Pending> earlier = stalledSenders(2);
    awaitAnswers(earlier, 1);

    Pending prompt = stalledSenders(1).get(0);
    awaitAnswers(earlier, 2);

    finish(prompt).expect(200);
    assertThat(earlier).map(Pending::reply).allSatisfy(OpenRequestsTest::assertBusy);
  }

  @Test
  void onlyOneOfTheLargestBodiesIsHeldAtATime() {
    byte[] entry = Entry.file().body().getBytes(UTF_8);
    Http largest = admin().header("Content-Length", String.valueOf(32 * MIB));
    List<Pending> uploads = sendMany(20, () -> largest.begin("POST", Entry.ALL, entry));

    awaitAnswers(uploads, 19);

    Map<Boolean, List<Pending>> byAnswered =
        uploads.stream().collect(Collectors.partitioningBy(Pending::isAnswered));
    assertThat(byAnswered.get(true)).map(Pending::reply).allSatisfy(OpenRequestsTest::assertBusy);
    Entry.file().register(admin());
    byAnswered
        .get(false)
        .get(0)
        .send(" ".repeat(32 * MIB - entry.length).getBytes(UTF_8))
        .reply()
        .expect(200);
  }

  @Test
  void aClientThatNeverReadsGivesWayAndCannotTakeItsPartForTheWhole() {
    String hashes =
        IntStream.range(0, 120_000)
            .mapToObj(n -> "{\"fragment-id\": \"%d\", \"hash\": \"%040d\"}".formatted(n, n))
            .collect(Collectors.joining(","));
    String path =
        Entry.file()
            .with(
                """
                {"piece-num": 120000, "files": [
                  {"path": "", "filename": "a", "file-size": 1920000, "hashes": [%s]}]}"""
                    .formatted(hashes))
            .register(admin());
    try {
      setting("skep.load.readers", "1");
      setting("skep.load.wait", "20");
      Pending deaf = sendMany(1, () -> admin().begin("GET", path, null)).get(0);
      awaitAnswers(List.of(deaf), 1);

      assertThat(admin().get(path).expect(200).json().findValues("hash")).hasSize(120_000);

      assertThatThrownBy(deaf::reply).hasCauseInstanceOf(EOFException.class);
    } finally {
      admin().delete(path);
    }
  }
}
