package org.skep.server;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Map;
import java.util.Optional;

/** A durable PostgreSQL in the data folder, on loopback and behind a generated password. */
public final class EmbeddedPostgres implements Child {
  private static final String USER = "skep";
  private static final String WRONG_PASSWORD = "28P01";

  private final DataFolder data;
  private final Path programs;
  private final PostgresAccount account;
  private final int port;
  private final Database database;

  private EmbeddedPostgres(DataFolder data, Path programs)
      throws IOException, InterruptedException {
    this.data = data;
    this.programs = programs;
    this.account = PostgresAccount.choose(programs);
    this.port = ListenAddress.freeOnLoopback().port();
    this.database =
        new Database(
            "127.0.0.1:" + port,
            "postgres",
            Map.of("user", USER, "sslmode", "disable"),
            Optional.of(PrivateFiles.secret(data.postgresPassword())));
  }

  /** Makes the cluster if this is the first start, and returns once it takes connections. */
  public static Database start(Installation installation, DataFolder data, Supervisor supervisor)
      throws IOException, InterruptedException {
    Path programs =
        PostgresPrograms.unpack(installation.postgresBinaries(), data.postgresPrograms());
    EmbeddedPostgres postgres = new EmbeddedPostgres(data, programs);
    if (!Files.exists(data.postgresCluster())) {
      postgres.createCluster(supervisor);
    }
    postgres.account.own(data.postgresCluster());
    supervisor.start(postgres);
    return postgres.database;
  }

  private void createCluster(Supervisor supervisor) throws IOException, InterruptedException {
    Path draft = data.root().resolve("postgres-unfinished");
    PrivateFiles.deleteTree(draft);
    account.own(PrivateFiles.folder(draft));
    supervisor.runToEnd(
        "initdb",
        run(
            programs.resolve("initdb").toString(),
            "--pgdata=" + draft,
            "--username=" + USER,
            "--pwfile=" + data.postgresPassword(),
            "--auth=scram-sha-256",
            "--data-checksums",
            "--encoding=UTF8",
            // The built-in provider handles case in every script, and does not depend on the
            // machine's locales.
            "--locale=C",
            "--locale-provider=builtin",
            "--builtin-locale=C.UTF-8"));
    Files.move(draft, data.postgresCluster(), ATOMIC_MOVE);
  }

  @Override
  public String name() {
    return "postgres";
  }

  @Override
  public ProcessBuilder command() throws IOException {
    // The old process is gone, but its id may now belong to a zombie or another program.
    // PostgreSQL's shared memory still keeps a second server off the cluster.
    Files.deleteIfExists(data.postgresCluster().resolve("postmaster.pid"));
    return run(
        programs.resolve("postgres").toString(),
        "-D",
        data.postgresCluster().toString(),
        "--port=" + port,
        "--listen_addresses=127.0.0.1",
        "--unix_socket_directories=",
        "--fsync=on",
        "--synchronous_commit=on",
        "--shared_buffers=256MB",
        // With a smaller WAL, a million peers cause one checkpoint after another.
        "--max_wal_size=4GB",
        "--dynamic_shared_memory_type=mmap",
        // An error's detail quotes rows, and rows hold what users sent.
        "--log_error_verbosity=terse");
  }

  private ProcessBuilder run(String... words) {
    ProcessBuilder builder = new ProcessBuilder(account.command(words));
    builder.environment().keySet().removeIf(name -> name.matches("(PG|SKEP_).*"));
    builder.environment().put("LC_ALL", "C");
    return builder.directory(data.root().toFile());
  }

  @Override
  public boolean isReady(LogFile log) {
    try {
      database.connect().close();
      return true;
    } catch (SQLException e) {
      if (WRONG_PASSWORD.equals(e.getSQLState())) {
        throw new LaunchFailure(
            "PostgreSQL refuses the password in " + data.postgresPassword() + "; restore the file");
      }
      return false;
    }
  }

  @Override
  public boolean isRestartable() {
    return true;
  }

  /** PostgreSQL's fast shutdown, which waits for no client. */
  @Override
  public Signal stopSignal() {
    return Signal.INT;
  }
}
