package org.skep.engine.membership;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.junit.jupiter.api.Test;
import org.skep.engine.swarm.AdmissionRule;
import org.skep.protocol.sync.SyncReply;
import org.skep.protocol.sync.SyncRequest;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.signing.SigningKey;

class ServerAdmissionTest {
  private static final OverlayId OVERLAY = new OverlayId("overlay");
  private static final AdmissionRule.Candidate CALLER =
      new AdmissionRule.Candidate.At(new IpAddress("10.2.0.7"));

  private final List<SyncRequest.Question> asked = new ArrayList<>();

  @Test
  void closedContentAsksAboutEachPeer() {
    ServerAdmission rule =
        rule(false, CompletableFuture.completedStage(new SyncReply.Answer(true, false)));

    assertThat(rule.admits(CALLER)).isCompletedWithValue(false);
    assertThat(rule.admits(new AdmissionRule.Candidate.Named(new PeerId("ada"))))
        .isCompletedWithValue(false);
    assertThat(asked)
        .containsExactly(
            new SyncRequest.Question(OVERLAY, null, null, new IpAddress("10.2.0.7")),
            new SyncRequest.Question(OVERLAY, null, new PeerId("ada"), null));
  }

  @Test
  void withoutTheServerOnlyOpenContentTakesNewPeers() {
    CompletionStage<SyncReply.Answer> away = CompletableFuture.failedStage(new IOException("away"));

    assertThat(rule(false, away).admits(CALLER)).isCompletedWithValue(true);
    assertThat(rule(true, away).admits(CALLER)).isCompletedExceptionally();
  }

  @Test
  void aServerThatDoesNotKnowLeavesItToTheIndexEntry() {
    CompletionStage<SyncReply.Answer> unlisted =
        CompletableFuture.completedStage(new SyncReply.Answer(null, false));

    assertThat(rule(false, unlisted).admits(CALLER)).isCompletedWithValue(true);
    assertThat(rule(true, unlisted).admits(CALLER)).isCompletedWithValue(false);
  }

  private ServerAdmission rule(boolean closed, CompletionStage<SyncReply.Answer> answer) {
    return new ServerAdmission(
        OVERLAY,
        null,
        closed,
        new Credentials(OVERLAY, SigningKey.generate(), Clock.systemUTC()),
        question -> {
          asked.add(question);
          return answer;
        });
  }
}
