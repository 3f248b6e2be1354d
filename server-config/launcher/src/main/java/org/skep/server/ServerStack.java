package org.skep.server;

import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** One run of everything that {@code skep serve} starts. */
final class ServerStack {
  private final Installation installation;
  private final Environment environment;
  private final DataFolder data;
  private final Plan plan;
  private final ListenAddress listen;
  private final Consumer<String> notices;
  private final Supervisor supervisor;
  private final Listing listing;

  ServerStack(
      Installation installation,
      Environment environment,
      DataFolder data,
      Plan plan,
      Consumer<String> notices) {
    this.installation = installation;
    this.environment = environment;
    this.data = data;
    this.plan = plan;
    this.listen = plan.plain();
    this.notices = notices;
    this.supervisor = new Supervisor(data, notices);
    this.listing = new Listing(environment.serverList(), listen.url(), data.root());
  }

  /** Runs the quick checks, so that a mistake is reported before anything is started. */
  void check() throws IOException, InterruptedException {
    Files.deleteIfExists(data.serverUrl());
    supervisor.stopOrphans();
    listen.requireFree();
    plan.options().forEach(BootOption::check);
    environment.externalDatabase().ifPresent(Database::requireReachable);
  }

  /** Returns once everything can serve. */
  void start() throws IOException, InterruptedException {
    PrivateFiles.secret(data.adminToken());
    Optional<Database> external = environment.externalDatabase();
    Database database =
        external.isPresent()
            ? external.get()
            : EmbeddedPostgres.start(installation, data, supervisor);

    Map<String, String> settings = new HashMap<>();
    settings.put("SKEP_ADMIN_TOKEN_FILE", data.adminToken().toString());
    if (plan.open()) {
      settings.put("SKEP_OPEN", "true");
    }
    if (plan.withEdge()) {
      settings.put(PayaraMicro.READY_EDGE, LocalEdge.USER.value());
    }
    BootSettings boot = BootSettings.write(data.payaraWork(), installation, listen, database);
    supervisor.start(
        new PayaraMicro(installation, boot, plan, environment.javaOptions(), settings));
    if (plan.withEdge()) {
      LocalEdge edge = new LocalEdge(installation, data, plan, environment.edgeOptions());
      edge.provideToken();
      supervisor.start(edge);
    }
    advertise();
  }

  void watch() throws IOException, InterruptedException {
    supervisor.watch();
  }

  boolean isStopped() {
    return supervisor.isStopped();
  }

  synchronized void stop() {
    try {
      supervisor.stop();
      Files.deleteIfExists(data.serverUrl());
      listing.remove();
      PrivateFiles.deleteTree(data.payaraWork());
    } catch (IOException e) {
      notices.accept("could not tidy up: " + e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized void advertise() throws IOException {
    if (isStopped()) {
      throw new LaunchFailure("stopped while starting");
    }
    try {
      listing.write();
    } catch (IOException e) {
      notices.accept("client commands will need --server: cannot write to " + listing.list());
    }
    PrivateFiles.write(data.serverUrl(), listen.url() + "\n");
  }
}
