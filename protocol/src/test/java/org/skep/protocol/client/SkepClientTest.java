package org.skep.protocol.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skep.protocol.KeyOffer;
import org.skep.vocabulary.ContentId;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Secret;

/** What the client does with replies that a sound server seldom gives. */
class SkepClientTest {
  private final List<HttpExchange> requests = new CopyOnWriteArrayList<>();
  private final Deque<Answer> answers = new ConcurrentLinkedDeque<>();
  private HttpServer server;
  private SkepClient client;

  private record Answer(int status, String header, String value, String body) {}

  @BeforeEach
  void start() throws IOException {
    server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    server.createContext("/", this::answer);
    server.start();
    client =
        SkepClient.of(URI.create("http://127.0.0.1:" + server.getAddress().getPort() + "/skep/"));
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  @Test
  void escapesIdsInPaths() {
    answers.add(new Answer(200, "Content-Type", "application/json", "{}"));
    client.overlays().leave(new OverlayId("a/b; é+?"), new PeerId(".."));
    assertThat(requests.get(0).getRequestURI())
        .hasToString("/skep/overlay_networks/a%2Fb%3B%20%C3%A9%2B%3F/peer/%2E%2E");
  }

  @Test
  void sendsCredentialsInHeaders() {
    answers.add(new Answer(200, "Content-Type", "application/x-bittorrent", "de"));
    client
        .withToken(new Secret("t"))
        .withOverlayKey(new Secret("clé 1"))
        .contents()
        .torrent(new ContentId("c"));
    assertThat(requests.get(0).getRequestHeaders().getFirst("Authorization")).isEqualTo("Bearer t");
    assertThat(requests.get(0).getRequestHeaders().getFirst(KeyOffer.HEADER))
        .isEqualTo("cl%C3%A9%201");
  }

  @Test
  void followsPagesWithoutLeavingItsServer() {
    answers.add(page("<http://127.0.0.2:1/overlay_networks?after=a>; rel=\"next\"", "a"));
    answers.add(page("</overlay_networks?after=>; rel=\"first\"", "b"));
    assertThat(client.overlays().list()).containsExactly(new OverlayId("a"), new OverlayId("b"));
    assertThat(requests.get(1).getRequestURI()).hasToString("/skep/overlay_networks?after=a");
  }

  @Test
  void givesUpOnPagesThatRunInACircle() {
    answers.addAll(Collections.nCopies(2, page("<?after=a>; rel=next", "a")));
    assertThatThrownBy(() -> client.overlays().list()).hasMessageContaining("circle");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      409 | application/json | {"reason":"taken"}  | taken
      400 | text/plain       | title: is required  | title: is required
      502 | text/html        | <p>Bad gateway</p>  | gave no reason
      """)
  void reportsStatusAndReason(int status, String type, String body, String reason) {
    answers.add(new Answer(status, "Content-Type", type, body));
    assertThatExceptionOfType(SkepException.class)
        .isThrownBy(() -> client.tokens().list())
        .matches(e -> e.status() == status && e.reason().endsWith(reason));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      404 | application/json | {"reason":"gone"}   | false
      404 | text/plain       | content_id: unknown | false
      401 | text/html        | <p>Sign in</p>      | false
      413 | text/html        | <p>Too large</p>    | false
      404 | text/html        | <p>Not found</p>    | true
      429 | application/json | {"reason":"slow"}   | true
      503 | application/json | {"reason":"busy"}   | true
      200 | application/json | [{"id":             | true
      """)
  void knowsWhichFailuresMayPass(int status, String type, String body, boolean mayPass) {
    answers.add(new Answer(status, "Content-Type", type, body));
    assertThatExceptionOfType(SkepException.class)
        .isThrownBy(() -> client.tokens().list())
        .matches(e -> e.isTransient() == mayPass);
  }

  @Test
  void saysWhenSomethingElseAnswers() {
    answers.add(new Answer(200, "Content-Type", "text/html", "<p>It works</p>"));
    assertThatThrownBy(() -> client.contents().list())
        .isInstanceOf(SkepException.class)
        .hasMessageContaining("is not one of Skep's");
  }

  @Test
  void aReplyThatIsCutShortIsNoReply() {
    server.createContext(
        "/skep/ixs",
        exchange -> {
          exchange.sendResponseHeaders(200, 100);
          exchange.getResponseBody().write('d');
          exchange.getResponseBody().flush();
          throw new IOException("the server dies here");
        });

    assertThatThrownBy(() -> client.contents().torrent(new ContentId("c")))
        .hasMessageContaining("no reply from")
        .isInstanceOfSatisfying(
            SkepException.class, e -> assertThat(e.status()).isEqualTo(SkepException.NO_REPLY));
  }

  @Test
  void doesNotWaitForEver() {
    assertThatExceptionOfType(SkepException.class)
        .isThrownBy(() -> client.withTimeout(Duration.ofMillis(200)).contents().list())
        .withMessageContaining("did not reply")
        .matches(e -> e.status() == SkepException.NO_REPLY);
  }

  @Test
  void doesNotRepeatATokenThatCannotBeSent() {
    assertThatThrownBy(() -> client.withToken(new Secret("hunter2\n")))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageNotContaining("hunter2");
  }

  private static Answer page(String link, String id) {
    return new Answer(
        200, "Link", link, "{\"overlay_network_list\":{\"overlay_network_id\":[\"" + id + "\"]}}");
  }

  /** With no answer left, the request is left hanging. */
  private void answer(HttpExchange exchange) throws IOException {
    requests.add(exchange);
    Answer answer = answers.poll();
    if (answer != null) {
      byte[] body = answer.body().getBytes(UTF_8);
      exchange.getResponseHeaders().add(answer.header(), answer.value());
      exchange.sendResponseHeaders(answer.status(), body.length);
      exchange.getResponseBody().write(body);
      exchange.close();
    }
  }
}
