package org.skep.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skep.cli.publish.Published;
import org.skep.harness.FreePorts;
import org.skep.harness.OwnServer;
import org.skep.harness.Served;
import org.skep.identity.Certificate;
import org.skep.interop.Cli;
import org.skep.vocabulary.tls.Pem;

/** One server as a data centre would run it: HTTPS under a public name, and JSON logs. */
@OwnServer
class TlsIT {
  @TempDir Path work;

  @Test
  void serverAndEdgeServeTheOperatorsCertificate() throws Exception {
    Certificate certificate = Certificate.forLoopback(work);
    String pem = certificate.pem().toString();
    String key = certificate.key().toString();
    int port = FreePorts.one();
    URI url = URI.create("https://localhost:" + port);
    Map<String, String> settings = new HashMap<>(Served.PATIENT_WITH_EDGES);
    settings.putAll(
        Map.of(
            "SKEP_PUBLIC_URL",
            url.toString(),
            "SKEP_TLS_CA_FILE",
            pem,
            "SKEP_LOG_REQUESTS",
            "true",
            "SKEP_EDGE_OPTS",
            "--tls-cert %s --tls-key %s --hostname localhost".formatted(pem, key)));
    Path file = Files.write(work.resolve("image.iso"), new byte[3 << 20]);

    try (Served served =
        Served.start(
            settings,
            "--tls-cert",
            pem,
            "--tls-key",
            key,
            "--tls-port",
            "" + port,
            "--json-logs")) {
      Cli skep = Cli.of(work, url, served.adminToken());
      assertThat(skep.run("list").status())
          .as("a certificate that nobody vouches for")
          .isEqualTo(1);

      skep = skep.with("SKEP_CA_FILE", pem);
      Published published = skep.upload(file);
      skep.run("fetch", published.contentId(), "--out", work.resolve("out")).succeeded();

      assertThat(work.resolve("out/image.iso")).hasSameBinaryContentAs(file);
      assertThat(published.torrentUrl().toString()).startsWith(url + "/");
      assertThat(served.data().resolve("logs/edge.log"))
          .content()
          .contains("listening at https://localhost:");
      assertThat(
              getWithBody(
                  certificate, url.resolve("/ixs?passkey=hush"), "{\"title\": \"another\"}"))
          .isEqualTo("[]");
      assertLoggedAsJson(served);
    }
  }

  @Test
  void theKeyOfAnotherCertificateEndsTheStart() throws Exception {
    Path pem = Certificate.forLoopback(work).pem();
    Path key = Certificate.forLoopback(Files.createDirectory(work.resolve("other"))).key();

    try (Served served =
        Served.attempt(Map.of(), "--tls-cert", pem.toString(), "--tls-key", key.toString())) {
      assertThat(served.exitStatus()).isEqualTo(1);
      assertThat(served.errors())
          .hasLineCount(1)
          .contains(key + " is not the key of the first certificate");
    }
  }

  private static void assertLoggedAsJson(Served served) throws IOException {
    await()
        .atMost(Duration.ofMinutes(1))
        .untilAsserted(
            () ->
                assertThat(entries(served))
                    .anySatisfy(
                        entry -> {
                          assertThat(entry.path("RequestId").asText()).isEqualTo("from-the-proxy");
                          assertThat(entry.path("LogMessage").asText()).startsWith("GET /ixs 200");
                        }));
    assertThat(served.data().resolve("logs/server.log"))
        .content()
        .doesNotContain("hush", served.adminToken());
  }

  /** The client offers HTTP/2, in which Payara would drop this body. */
  private static String getWithBody(Certificate trusted, URI url, String body) throws Exception {
    HttpRequest request =
        HttpRequest.newBuilder(url)
            .header("X-Request-Id", "from-the-proxy")
            .method("GET", HttpRequest.BodyPublishers.ofString(body))
            .build();
    HttpClient client = HttpClient.newBuilder().sslContext(Pem.trusting(trusted.pem())).build();
    return client.send(request, HttpResponse.BodyHandlers.ofString()).body();
  }

  private static List<JsonNode> entries(Served served) throws IOException {
    List<JsonNode> entries = new ArrayList<>();
    String log = served.log("server");
    // The server may be in the middle of its last line.
    for (String line : log.substring(0, log.lastIndexOf('\n') + 1).lines().toList()) {
      entries.add(new ObjectMapper().readTree(line));
    }
    return entries;
  }
}
