package org.skep.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import org.skep.harness.Daemon;
import org.skep.harness.Served;

/** What a running server uses, seen from outside, and a way into its database. */
record Gauges(Served server, Path work) {
  Connection database() throws IOException, SQLException {
    String port = Files.readAllLines(server.data().resolve("postgres/postmaster.pid")).get(3);
    String password = Files.readString(server.data().resolve("postgres-password")).strip();
    return DriverManager.getConnection(
        "jdbc:postgresql://127.0.0.1:" + port + "/postgres", "skep", password);
  }

  void execute(String statements) throws IOException, SQLException {
    try (Connection database = database();
        Statement sql = database.createStatement()) {
      sql.execute(statements);
    }
  }

  long number(String query) throws IOException, SQLException {
    try (Connection database = database();
        Statement sql = database.createStatement();
        ResultSet row = sql.executeQuery(query)) {
      row.next();
      return row.getLong(1);
    }
  }

  /** With indexes and dead rows. */
  long tableBytes() throws IOException, SQLException {
    return number("select sum(pg_total_relation_size(relid)) from pg_stat_user_tables");
  }

  /** Of Payara and PostgreSQL together. */
  double processorSeconds() {
    return server.processes().stream()
            .mapToLong(each -> each.info().totalCpuDuration().orElse(Duration.ZERO).toMillis())
            .sum()
        / 1e3;
  }

  long liveHeap() throws Exception {
    return liveHeapOf(server.child("payara-micro"));
  }

  /** The requests that the server has answered, by its own metrics. */
  long requests() {
    return server
        .anonymous()
        .get("/metrics")
        .expect(200)
        .text()
        .lines()
        .filter(line -> line.startsWith("skep_requests_total{"))
        .mapToLong(line -> (long) Double.parseDouble(line.substring(line.lastIndexOf(' '))))
        .sum();
  }

  /** A class histogram starts with a full collection, and ends with the total. */
  long liveHeapOf(ProcessHandle jvm) throws Exception {
    Path jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd");
    String histogram =
        Daemon.run(work.resolve("histogram"), jcmd, jvm.pid(), "GC.class_histogram").strip();
    return Long.parseLong(histogram.substring(histogram.lastIndexOf(' ') + 1));
  }
}
