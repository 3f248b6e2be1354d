package org.skep.bittorrent;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.skep.harness.Http;

/** A BitTorrent client as the tracker sees it: where it connects from and what it says. */
public record Client(Http http, String announcePath, Map<String, String> parameters) {

  /** Client number n is at 127.0.3.n, port 7000 + n, and has a peer_id that is no valid UTF-8. */
  public static Client leech(Http http, TestTorrent torrent, int n) {
    return new Client(
        http.from("127.0.3." + n),
        torrent.announcePath(),
        Map.of(
            "info_hash",
            torrent.infoHash(),
            "peer_id",
            peerId(n),
            "port",
            String.valueOf(7000 + n),
            "key",
            "key-" + n,
            "uploaded",
            "0",
            "downloaded",
            "0",
            "left",
            "20000",
            "compact",
            "1"));
  }

  public static Client seed(Http http, TestTorrent torrent, int n) {
    return leech(http, torrent, n).with("left", 0);
  }

  public static String peerId(int n) {
    return "-ZZ0100-\0\377\200&%%+ =%04d".formatted(n);
  }

  public static String endpoint(int n) {
    return "127.0.3." + n + ":" + (7000 + n);
  }

  public Client with(String name, Object value) {
    Map<String, String> changed = new HashMap<>(parameters);
    changed.put(name, value.toString());
    return new Client(http, announcePath, changed);
  }

  Client without(String name) {
    Map<String, String> changed = new HashMap<>(parameters);
    changed.remove(name);
    return new Client(http, announcePath, changed);
  }

  public Client over(Http other) {
    return new Client(other, announcePath, parameters);
  }

  Client at(String otherPath) {
    return new Client(http, otherPath, parameters);
  }

  /** Announces, and expects to be accepted. */
  public Bencoded announce() {
    Bencoded reply = send();
    assertThat(reply.has("failure reason")).as("failure in %s", reply.source()).isFalse();
    return reply;
  }

  /** Announces, and expects to be refused. */
  String failure() {
    return send().get("failure reason").text();
  }

  /** Announces, and gives the endpoints of the compact reply: IPv4, then IPv6. */
  public List<String> peers() {
    Bencoded reply = announce();
    List<String> peers = endpoints(reply.get("peers"), 4);
    if (reply.has("peers6")) {
      peers.addAll(endpoints(reply.get("peers6"), 16));
    }
    return peers;
  }

  private Bencoded send() {
    String query =
        parameters.entrySet().stream()
            .map(parameter -> parameter.getKey() + "=" + TestTorrent.escaped(parameter.getValue()))
            .collect(joining("&"));
    return Bencoded.read(http.get(TestTorrent.withQuery(announcePath, query)).expect(200).bytes());
  }

  private static List<String> endpoints(Bencoded compact, int addressLength) {
    List<String> endpoints = new ArrayList<>();
    ByteBuffer packed = ByteBuffer.wrap(compact.bytes());
    while (packed.hasRemaining()) {
      byte[] address = new byte[addressLength];
      int port = Short.toUnsignedInt(packed.get(address).getShort());
      try {
        endpoints.add(InetAddress.getByAddress(address).getHostAddress() + ":" + port);
      } catch (UnknownHostException e) {
        throw new IllegalArgumentException(e);
      }
    }
    return endpoints;
  }
}
