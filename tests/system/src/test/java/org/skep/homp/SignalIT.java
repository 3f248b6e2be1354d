package org.skep.homp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.skep.homp.Hybrid.json;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.skep.harness.ServerTest;
import org.skep.wire.TestNames;

class SignalIT extends ServerTest {
  private final List<SignalSocket> sockets = new ArrayList<>();

  @AfterEach
  void hangUp() {
    sockets.forEach(SignalSocket::close);
  }

  @Test
  void anOfferAndItsCandidatesArriveUntouchedAndInOrder() throws InterruptedException {
    SignalSocket ada = hello(TestNames.unique("ada;"));
    SignalSocket bo = hello(TestNames.unique("bo;"));
    List<String> frames = new ArrayList<>();
    frames.add(ada.frame(bo, "'type': 'offer', 'sdp': {'type': 'offer', 'sdp': 'v=0\\r\\né'}"));
    IntStream.range(0, 300)
        .forEach(n -> frames.add(ada.frame(bo, "'type': 'candidate', 'candidate': 'c" + n + "'")));

    frames.forEach(ada::send);

    for (String frame : frames) {
      assertThat(bo.next()).isEqualTo(frame);
    }
    bo.send(bo.frame(ada, "'type': 'answer'"));
    assertThat(ada.next()).contains("answer");
  }

  @Test
  void aFrameInAnotherPeersNameIsNotPassedOn() throws InterruptedException {
    SignalSocket ada = hello(TestNames.unique("ada"));
    SignalSocket bo = hello(TestNames.unique("bo"));
    SignalSocket eve = hello(TestNames.unique("eve"));

    eve.send(ada.frame(bo, "'type': 'offer'"));
    assertThat(eve.next()).contains("fromid");
    eve.send(eve.frame(bo, "'type': 'candidate'"));

    assertThat(bo.next()).contains("candidate");
  }

  @Test
  void anIdCannotBeTakenWhileItsSocketLivesAndIsFreeAfterBye() throws InterruptedException {
    SignalSocket ada = hello(TestNames.unique("ada"));
    SignalSocket thief = open(ada.id());

    thief.send(json("{'action': 'hello', 'peer-id': '%s'}", ada.id()));
    assertThat(thief.next()).isEqualTo("closed 1008");

    ada.send(json("{'action': 'bye', 'peer-id': '%s'}", ada.id()));
    ada.send(ada.frame(ada, ""));
    assertThat(ada.next()).contains("reason");
    hello(ada.id());
  }

  @Test
  void anOversizedFrameClosesTheSocket() throws InterruptedException {
    SignalSocket ada = hello(TestNames.unique("ada"));

    String padding = "x".repeat(65_536 - ada.frame(ada, "'sdp': ''").length());
    String largest = ada.frame(ada, "'sdp': '" + padding + "'");

    ada.send(largest);
    assertThat(ada.next()).isEqualTo(largest);
    ada.send(largest + " ");

    assertThat(ada.next()).isEqualTo("closed 1009");
  }

  @Test
  void aPeerThatNeverReadsLosesItsSocketAndHoldsUpNobody() throws InterruptedException {
    SignalSocket ada = hello(TestNames.unique("ada"));
    SignalSocket deaf = hello(TestNames.unique("deaf"));
    deaf.stopReading();

    String frame = ada.frame(deaf, "'sdp': '" + "x".repeat(60_000) + "'");
    IntStream.range(0, 500).forEach(n -> ada.send(frame));
    ada.send(ada.frame(ada, "'type': 'still here'"));

    assertThat(ada.next()).contains("still here");
    hello(deaf.id());
  }

  @Test
  void onlyAPeerMayOpenASocket() {
    setting("skep.anonymous-roles", "none");

    assertThatThrownBy(() -> open("ada")).hasStackTraceContaining("401");
  }

  private SignalSocket hello(String id) throws InterruptedException {
    return open(id).hello();
  }

  private SignalSocket open(String id) {
    SignalSocket socket = SignalSocket.open(base(), id);
    sockets.add(socket);
    return socket;
  }
}
