package org.skep.monitoring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skep.harness.Build;
import org.skep.harness.Daemon;
import org.skep.harness.FreePorts;
import org.skep.harness.Http;
import org.skep.harness.HttpReply;
import org.skep.harness.Programs;
import org.skep.harness.ServerTest;
import org.skep.omp.TestOverlay;

class MetricsIT extends ServerTest {
  private static final Path FILES = Build.root().resolve("server-config/monitoring");

  @TempDir Path work;

  @Test
  void promtoolAcceptsTheRules() throws Exception {
    assertThat(
            Daemon.run(
                work.resolve("log"),
                Programs.require("promtool"),
                "check",
                "rules",
                FILES.resolve("alerts.yml")))
        .contains("SUCCESS");
  }

  @Test
  void prometheusScrapesEveryMetricThatTheRulesAndTheDashboardName() throws Exception {
    TestOverlay.open(admin());
    String named =
        Files.readString(FILES.resolve("alerts.yml"))
            + Files.readString(FILES.resolve("dashboard.json"));
    Set<String> metrics =
        Pattern.compile("skep_\\w+")
            .matcher(named)
            .results()
            .map(name -> name.group())
            .collect(Collectors.toSet());
    URI url = FreePorts.url();
    Path config =
        Files.writeString(
            work.resolve("prometheus.yml"),
            """
            global: {scrape_interval: 1s}
            scrape_configs:
              - job_name: skep
                static_configs: [{targets: ['%s']}]
            """
                .formatted(base().getAuthority()));

    try (Daemon prometheus =
        Daemon.start(
            work.resolve("log"),
            Programs.require("prometheus"),
            "--config.file=" + config,
            "--storage.tsdb.path=" + work.resolve("data"),
            "--web.listen-address=" + url.getAuthority())) {
      await()
          .atMost(Duration.ofSeconds(90))
          .ignoreExceptions()
          .untilAsserted(
              () -> assertThat(query(url, "up == 1")).as(prometheus.output()).isNotEmpty());

      assertThat(metrics)
          .hasSizeGreaterThan(10)
          .allSatisfy(name -> assertThat(query(url, name)).as(name).isNotEmpty());
      List<String> graphs =
          new com.fasterxml.jackson.databind.ObjectMapper()
              .readTree(FILES.resolve("dashboard.json").toFile())
              .findValuesAsText("expr");
      assertThat(graphs)
          .isNotEmpty()
          .allSatisfy(
              graph ->
                  assertThat(query(url, graph.replace("$__rate_interval", "1m")).isArray())
                      .isTrue());
    }
  }

  @Test
  void figuresFollowUseWhileTheSeriesStayTheSame() {
    setting("skep.metrics.period", "1");
    TestOverlay.open(admin()).join(anonymous(), "first").expect(200);
    long series = scrape().filter(line -> line.contains("door=\"omp\"")).count();
    double requests = value("skep_requests_total", "door=\"omp\"", "status=\"200\"");

    IntStream.range(0, 10)
        .forEach(n -> TestOverlay.open(admin()).join(anonymous(), "peer-" + n).expect(200));

    await()
        .atMost(Duration.ofSeconds(30))
        .untilAsserted(
            () -> {
              assertThat(value("skep_requests_total", "door=\"omp\"", "status=\"200\""))
                  .isGreaterThanOrEqualTo(requests + 20);
              assertThat(value("skep_overlays")).isEqualTo(count("overlay"));
              assertThat(value("skep_peers")).isGreaterThanOrEqualTo(11);
            });
    assertThat(scrape().filter(line -> line.contains("door=\"omp\""))).hasSize((int) series);
  }

  @Test
  void aStepThatKeepsFailingShowsOnItsOwnTimerAndStopsNoOther() throws SQLException {
    String runs = "skep_timer_runs_total";
    String done = "outcome=\"done\"";
    String failed = "outcome=\"failed\"";
    double failedRuns = value(runs, "timer=\"broker\"", failed);
    execute("alter table notification rename to notification_hidden");
    try {
      await().until(() -> value(runs, "timer=\"broker\"", failed) > failedRuns);
      double failedSweeps = value("skep_sweeps_total", failed);
      Map<String, Double> before =
          Stream.of("expiry", "statistics", "refresh", "database_probe")
              .map("timer=\"%s\""::formatted)
              .collect(Collectors.toMap(timer -> timer, timer -> value(runs, timer, done)));

      before.forEach((timer, count) -> await().until(() -> value(runs, timer, done) > count));
      await().until(() -> value("skep_sweeps_total", failed) > failedSweeps);
      anonymous().get("/health/live").expect(200);
    } finally {
      execute("alter table notification_hidden rename to notification");
    }
    double doneSweeps = value("skep_sweeps_total", done);
    await().until(() -> value("skep_sweeps_total", done) > doneSweeps);
  }

  @Test
  void theQuantilesOfATimeAreInTheUnitOfItsSum() {
    TestOverlay.open(admin());
    String time = "skep_request_duration_milliseconds";
    String door = "door=\"omp\"";

    await()
        .atMost(Duration.ofMinutes(1))
        .ignoreExceptions()
        .untilAsserted(
            () ->
                assertThat(value(time, door, "quantile=\"0.999\""))
                    .isPositive()
                    .isLessThanOrEqualTo(value(time + "_sum", door)));
  }

  @Test
  void aBadChangeOfASettingIsIgnoredAndShown() {
    setting("skep.overlay.expires", "77");
    TestOverlay.open(admin());
    setting("skep.overlay.expires", "soon");

    assertThat(
            admin().get(TestOverlay.open(admin()).path()).at(TestOverlay.INFO + "/expires").asInt())
        .isEqualTo(77);
    assertThat(value("skep_refused_settings")).isEqualTo(1);
  }

  @Test
  void aReplyCarriesTheProxysRequestIdOrANewOne() {
    assertThat(anonymous().header("X-Request-Id", "abc-1").get("/ixs").header("X-Request-Id"))
        .hasValue("abc-1");
    assertThat(
            anonymous()
                .header("X-Request-Id", "<b>")
                .get("/announce")
                .header("X-Request-Id")
                .orElseThrow())
        .matches("\\p{XDigit}{16}");
  }

  @Test
  void aNodeIsNotReadyUnderALaterReleasesSchemaButStaysAlive() throws SQLException {
    assertThat(anonymous().get("/health/ready").expect(200).json().findValuesAsText("name"))
        .contains("database", "migrations");
    execute(
        "insert into flyway_schema_history values (9999, '9999', 'later', 'SQL', 'later', 0, 'test', now(), 0, true)");
    try {
      anonymous().get("/health/ready").expect(503);
      assertThat(anonymous().get("/health/live").expect(200).json().findValuesAsText("name"))
          .contains("timer");
    } finally {
      execute("delete from flyway_schema_history where version = '9999'");
    }
  }

  private Stream<String> scrape() {
    return anonymous().get("/metrics").expect(200).text().lines();
  }

  private double value(String metric, String... labels) {
    String line =
        scrape()
            .filter(
                each -> each.startsWith(metric + "{") && Stream.of(labels).allMatch(each::contains))
            .findFirst()
            .orElseThrow();
    return Double.parseDouble(line.substring(line.lastIndexOf(' ')));
  }

  private static JsonNode query(URI prometheus, String expression) {
    HttpReply reply =
        Http.to(prometheus).get("/api/v1/query?query=" + URLEncoder.encode(expression, UTF_8));
    return reply.expect(200).at("/data/result");
  }

  private double count(String table) throws SQLException {
    try (Connection connection = database();
        ResultSet rows =
            connection.createStatement().executeQuery("select count(*) from " + table)) {
      rows.next();
      return rows.getLong(1);
    }
  }

  private void execute(String statement) throws SQLException {
    try (Connection connection = database()) {
      connection.createStatement().execute(statement);
    }
  }
}
