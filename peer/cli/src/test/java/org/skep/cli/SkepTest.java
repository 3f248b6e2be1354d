package org.skep.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skep.protocol.json.MessageWriter;
import org.skep.protocol.ocmp.ContentSummary;
import org.skep.vocabulary.ContentId;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;

/** The commands, as far as they go without a real server. */
class SkepTest {
  @TempDir Path home;

  private final Map<String, String> environment = new HashMap<>();
  private final List<String> credentialsSeen = new CopyOnWriteArrayList<>();
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();
  private HttpServer server;
  private String url;

  @BeforeEach
  void start() throws IOException {
    environment.put("XDG_STATE_HOME", home.toString());
    server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    server.createContext("/", this::listOneEntry);
    server.start();
    url = "http://127.0.0.1:" + server.getAddress().getPort();
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  @Test
  void helpListsEveryCommand() {
    assertThat(skep("--help")).isZero();
    assertThat(out.toString()).contains("serve", "publish", "list", "unpublish", "token");
    assertThat(skep("help", "publish")).isZero();
    assertThat(out.toString()).contains("--key-file");
  }

  @Test
  void findsTheOneLivingServerAndUsesItsToken() throws IOException {
    register("1", url + "/dead", Integer.MAX_VALUE);
    register("2", url, ProcessHandle.current().pid());

    assertThat(skep("list")).isZero();
    assertThat(credentialsSeen).containsExactly("Bearer token-2");
  }

  @Test
  void asksWhichOfSeveralServers() throws IOException {
    register("1", url + "/other", ProcessHandle.current().pid());
    register("2", url, ProcessHandle.current().pid());

    assertThat(skep("list")).isOne();
    assertThat(err.toString()).contains("several servers", url + "/other", "--server");
    assertThat(skep("list", "--server", url + "/")).isZero();
    assertThat(credentialsSeen).containsExactly("Bearer token-2");
  }

  @Test
  void keepsALocalTokenFromAnotherServer() throws IOException {
    Path data = register("1", url + "/other", ProcessHandle.current().pid());
    environment.put("SKEP_DATA", data.toString());
    environment.put("SKEP_URL", url);

    assertThat(skep("list")).isZero();
    assertThat(skep("list", "--data", data.toString())).isOne();
    assertThat(credentialsSeen).containsExactly("none");
  }

  @Test
  void optionsOutrankTheEnvironmentAndItTheDataFolder() throws IOException {
    String data = register("1", url, Integer.MAX_VALUE).toString();

    skep("list", "--data", data);
    environment.put("SKEP_TOKEN", "variable");
    skep("list", "--data", data);
    skep("--token", "option", "list", "--data", data);

    assertThat(credentialsSeen)
        .containsExactly("Bearer token-1", "Bearer variable", "Bearer option");
  }

  @Test
  void aTitleCannotSteerTheTerminal() {
    skep("list", "--server", url);

    assertThat(out.toString().lines())
        .containsExactly("CONTENT-ID  OWNER  TITLE", "c           me     100%\\x1b[2J\\x0a");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      list                                      | 1 | no server is running here
      list --server localhost:8080              | 1 | --server: must be a URL
      list --data HOME/none                     | 1 | no server is running in
      lst                                       | 2 | 'lst'
      token                                     | 2 | see 'skep token --help'
      token create lab --role king              | 2 | --role
      fetch c --timeout 0                       | 1 | --timeout: must be above 0
          publish HOME/none                         | 1 | no such file or folder
      publish HOME/file --allow a --key-file k  | 1 | not by both
      publish HOME/file --allow ,               | 1 | --allow: must not be empty
      publish HOME/file --key-file HOME/file    | 1 | --key-file: must hold one line
      publish HOME/file --torrent HOME/file     | 1 | would overwrite what is being published
      publish HOME/file --torrent HOME/no/t     | 1 | is not a folder that you can write to
      """)
  void aMistakeGetsOneLine(String command, int status, String words) throws IOException {
    Files.writeString(home.resolve("file"), "two\nlines\n");
    String[] args =
        Stream.of(command.split(" "))
            .map(arg -> arg.replace("HOME", home.toString()))
            .toArray(String[]::new);

    assertThat(skep(args)).isEqualTo(status);
    assertThat(err.toString()).hasLineCount(1).startsWith("skep: ").contains(words);
    assertThat(out.toString()).isEmpty();
  }

  @Test
  void fetchWaitsForADeployingServerAsLongAsItsTimeout() {
    AtomicInteger requests = new AtomicInteger();
    server.createContext(
        "/ixs",
        exchange -> {
          requests.incrementAndGet();
          byte[] page = "<html>Not Found</html>".getBytes(UTF_8);
          exchange.sendResponseHeaders(404, page.length);
          exchange.getResponseBody().write(page);
          exchange.close();
        });

    assertThat(skep("fetch", "c", "--server", url, "--timeout", "2")).isOne();

    assertThat(requests).hasValueGreaterThan(1);
    assertThat(err.toString()).startsWith("skep: waiting for the server: ").hasLineCount(2);
  }

  @Test
  void fetchDoesNotWaitForAServerThatIsNotRunning() {
    server.stop(0);

    assertThat(skep("fetch", "c", "--server", url)).isOne();

    assertThat(err.toString()).contains("is the server running?").hasLineCount(1);
  }

  @Test
  void anUnknownAuthorityIsExplainedWithTheOptionThatNamesIt() throws Exception {
    HttpsServer secured = HttpsServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    secured.setHttpsConfigurator(new HttpsConfigurator(selfSigned()));
    secured.start();
    try {
      assertThat(skep("list", "--server", "https://127.0.0.1:" + secured.getAddress().getPort()))
          .isOne();
    } finally {
      secured.stop(0);
    }

    assertThat(err.toString())
        .contains("not from a trusted authority", "--ca-file")
        .doesNotContain("PKIX");
  }

  private SSLContext selfSigned() throws Exception {
    Path file = home.resolve("server.p12");
    char[] password = "password".toCharArray();
    String keytool = Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
    new ProcessBuilder(
            keytool,
            "-genkeypair",
            "-keyalg",
            "EC",
            "-dname",
            "CN=test",
            "-storepass",
            "password",
            "-keystore",
            file.toString())
        .start()
        .waitFor();
    KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
    keys.init(KeyStore.getInstance(file.toFile(), password), password);
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(keys.getKeyManagers(), null, null);
    return context;
  }

  private int skep(String... args) {
    return Skep.run(environment, new PrintWriter(out, true), new PrintWriter(err, true), args);
  }

  private Path register(String name, String address, long pid) throws IOException {
    Path data = Files.createDirectories(home.resolve("data-" + name));
    Files.writeString(data.resolve("server-url"), address + "\n");
    Files.writeString(data.resolve("admin-token"), "token-" + name + "\n");
    Path registry = Files.createDirectories(home.resolve("skep/servers"));
    Files.writeString(
        registry.resolve(name), "url=%s%ndata=%s%npid=%d%n".formatted(address, data, pid));
    return data;
  }

  private void listOneEntry(HttpExchange exchange) throws IOException {
    credentialsSeen.add(
        requireNonNullElse(exchange.getRequestHeaders().getFirst("Authorization"), "none"));
    byte[] body =
        MessageWriter.write(
            List.of(
                new ContentSummary(
                    1,
                    "100%\u001b[2J\n",
                    new ContentId("c"),
                    new PeerId("me"),
                    new OverlayId("o"))));
    exchange.sendResponseHeaders(200, body.length);
    exchange.getResponseBody().write(body);
    exchange.close();
  }
}
