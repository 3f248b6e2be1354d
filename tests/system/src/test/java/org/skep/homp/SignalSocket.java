package org.skep.homp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.skep.homp.Hybrid.json;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** A peer's WebSocket to the signalling relay. */
public final class SignalSocket implements WebSocket.Listener, AutoCloseable {
  private final String id;
  private final BlockingQueue<String> heard = new LinkedBlockingQueue<>();
  private final StringBuilder partial = new StringBuilder();
  private volatile boolean reading = true;
  private WebSocket wire;

  private SignalSocket(String id) {
    this.id = id;
  }

  public static SignalSocket open(URI server, String id) {
    SignalSocket socket = new SignalSocket(id);
    URI url = URI.create(server.toString().replaceFirst("^http", "ws") + "/signal");
    socket.wire = HttpClient.newHttpClient().newWebSocketBuilder().buildAsync(url, socket).join();
    return socket;
  }

  /** A hello is not answered, so a frame to itself shows that it has been taken. */
  public SignalSocket hello() throws InterruptedException {
    sayHello();
    send(frame(this, ""));
    assertThat(next()).isEqualTo(frame(this, ""));
    return this;
  }

  public void sayHello() {
    send(json("{'action': 'hello', 'peer-id': '%s'}", id));
  }

  String id() {
    return id;
  }

  void stopReading() {
    reading = false;
  }

  @Override
  public void close() {
    wire.abort();
  }

  public String frame(SignalSocket to, String fields) {
    return json("{'fromid': '%s', 'toid': '%s', %s}", id, to.id, fields);
  }

  public void send(String frame) {
    wire.sendText(frame, true).orTimeout(60, TimeUnit.SECONDS).join();
  }

  public String next() throws InterruptedException {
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
