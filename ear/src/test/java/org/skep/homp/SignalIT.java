package org.skep.homp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.skep.homp.Hybrid.json;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.skep.harness.ServerTest;
import org.skep.wire.Names;

class SignalIT extends ServerTest {
  private final List<Socket> sockets = new ArrayList<>();

  @AfterEach
  void hangUp() {
    sockets.forEach(socket -> socket.wire.abort());
  }

  @Test
  void anOfferAndItsCandidatesArriveUntouchedAndInOrder() throws InterruptedException {
    Socket ada = hello(Names.unique("ada;"));
    Socket bo = hello(Names.unique("bo;"));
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
    Socket ada = hello(Names.unique("ada"));
    Socket bo = hello(Names.unique("bo"));
    Socket eve = hello(Names.unique("eve"));

    eve.send(ada.frame(bo, "'type': 'offer'"));
    assertThat(eve.next()).contains("fromid");
    eve.send(eve.frame(bo, "'type': 'candidate'"));

    assertThat(bo.next()).contains("candidate");
  }

  @Test
  void anIdCannotBeTakenWhileItsSocketLivesAndIsFreeAfterBye() throws InterruptedException {
    Socket ada = hello(Names.unique("ada"));
    Socket thief = open(ada.id);

    thief.send(json("{'action': 'hello', 'peer-id': '%s'}", ada.id));
    assertThat(thief.next()).isEqualTo("closed 1008");

    ada.send(json("{'action': 'bye', 'peer-id': '%s'}", ada.id));
    ada.send(ada.frame(ada, ""));
    assertThat(ada.next()).contains("reason");
    hello(ada.id);
  }

  @Test
  void anOversizedFrameClosesTheSocket() throws InterruptedException {
    Socket ada = hello(Names.unique("ada"));

    ada.send(ada.frame(ada, "'sdp': '" + "x".repeat(70_000) + "'"));

    assertThat(ada.next()).isEqualTo("closed 1009");
  }

  @Test
  void aPeerThatNeverReadsLosesItsSocketAndHoldsUpNobody() throws InterruptedException {
    Socket ada = hello(Names.unique("ada"));
    Socket deaf = hello(Names.unique("deaf"));
    deaf.reading = false;

    String frame = ada.frame(deaf, "'sdp': '" + "x".repeat(60_000) + "'");
    IntStream.range(0, 500).forEach(n -> ada.send(frame));
    ada.send(ada.frame(ada, "'type': 'still here'"));

    assertThat(ada.next()).contains("still here");
    hello(deaf.id);
  }

  @Test
  void onlyAPeerMayOpenASocket() {
    setting("skep.anonymous-roles", "none");

    assertThatThrownBy(() -> open("ada")).hasStackTraceContaining("401");
  }

  /** A hello is not answered, so a frame to itself shows that it has been taken. */
  private Socket hello(String id) throws InterruptedException {
    Socket socket = open(id);
    socket.send(json("{'action': 'hello', 'peer-id': '%s'}", id));
    socket.send(socket.frame(socket, ""));
    assertThat(socket.next()).isEqualTo(socket.frame(socket, ""));
    return socket;
  }

  private Socket open(String id) {
    Socket socket = new Socket(id);
    URI url = URI.create(base().toString().replaceFirst("^http", "ws") + "/signal");
    socket.wire = HttpClient.newHttpClient().newWebSocketBuilder().buildAsync(url, socket).join();
    sockets.add(socket);
    return socket;
  }

  private static final class Socket implements WebSocket.Listener {
    private final String id;
    private final BlockingQueue<String> heard = new LinkedBlockingQueue<>();
    private final StringBuilder partial = new StringBuilder();
    private volatile boolean reading = true;
    private WebSocket wire;

    Socket(String id) {
      this.id = id;
    }

    String frame(Socket to, String fields) {
      return json("{'fromid': '%s', 'toid': '%s', %s}", id, to.id, fields);
    }

    void send(String frame) {
      wire.sendText(frame, true).orTimeout(60, TimeUnit.SECONDS).join();
    }

    String next() throws InterruptedException {
      return heard.poll(60, TimeUnit.SECONDS);
    }

    @Override
    public CompletionStage<?> onText(WebSocket socket, CharSequence text, boolean last) {
      partial.append(text);
      if (last) {
        heard.add(partial.toString());
        partial.setLength(0);
      }
      if (reading) {
        socket.request(1);
      }
      return null;
    }

    @Override
    public CompletionStage<?> onClose(WebSocket socket, int status, String reason) {
      heard.add("closed " + status);
      return null;
    }
  }
}
