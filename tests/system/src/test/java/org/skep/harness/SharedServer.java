package org.skep.harness;

import static java.nio.file.StandardOpenOption.APPEND;
import static org.awaitility.Awaitility.await;

import fish.payara.arquillian.container.payara.managed.PayaraMicroContainerConfiguration;
import fish.payara.arquillian.container.payara.managed.PayaraMicroDeployableContainer;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.eclipse.microprofile.config.spi.ConfigSource;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.importer.ZipImporter;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.skep.server.BootSettings;
import org.skep.server.DataFolder;
import org.skep.server.Database;
import org.skep.server.EmbeddedPostgres;
import org.skep.server.ListenAddress;
import org.skep.server.PrivateFiles;
import org.skep.server.Processes;
import org.skep.server.Supervisor;

/** The Micro and the PostgreSQL that all of a run's tests share, set up as the launcher does. */
final class SharedServer {
  private static final Path LOG = Build.output("server.log");

  private static SharedServer instance;
  private static Exception failure;

  private final Path folder = Files.createTempDirectory("skep-it");
  private final DataFolder data = DataFolder.claim(folder);
  private final Supervisor supervisor = new Supervisor(data, System.err::println);
  private final ListenAddress listen =
      new ListenAddress(InetAddress.getByName("127.0.0.1"), FreePorts.one());
  private final String adminToken = PrivateFiles.secret(data.adminToken()).value();
  private final PayaraMicroDeployableContainer micro;
  private Database database;
  private WebArchive deployed;

  private SharedServer(PayaraMicroDeployableContainer micro) throws IOException {
    this.micro = micro;
  }

  /** A failure is kept for the tests to report: Arquillian would try again for each class. */
  static void start(PayaraMicroDeployableContainer micro) {
    try {
      instance = new SharedServer(micro);
      instance.boot();
    } catch (Exception e) {
      failure = e;
    }
  }

  static SharedServer get() {
    if (failure != null) {
      throw new IllegalStateException("The server did not start; see " + LOG, failure);
    }
    return instance;
  }

  static void stop() throws Exception {
    if (instance != null) {
      instance.shutDown();
    }
  }

  URI base() {
    return listen.url();
  }

  String adminToken() {
    return adminToken;
  }

  Database database() {
    return database;
  }

  /** Micro and PostgreSQL. */
  List<ProcessHandle> children() {
    return ProcessHandle.current()
        .children()
        .filter(child -> child.info().commandLine().orElse("").contains(folder.toString()))
        .toList();
  }

  /** Puts exactly these settings in force, by their {@link TestSettings#key}. */
  void apply(Map<String, String> settings) {
    Properties all = new Properties();
    all.setProperty("SKEP_ADMIN_TOKEN_FILE", data.adminToken().toString());
    all.putAll(Served.PATIENT_WITH_EDGES);
    all.putAll(settings);
    try {
      StringWriter text = new StringWriter();
      all.store(text, null);
      PrivateFiles.write(settingsFile(), text.toString());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void boot() throws Exception {
    apply(Map.of());
    database = EmbeddedPostgres.start(Build.server(), data, supervisor);
    micro.setup(
        configuration(
            BootSettings.write(folder.resolve("payara"), Build.server(), listen, database)));
    deployed =
        ShrinkWrap.create(ZipImporter.class, "skep.war")
            .importFrom(Build.server().war().toFile())
            .as(WebArchive.class)
            .addClass(TestSettings.class)
            .addAsServiceProvider(ConfigSource.class, TestSettings.class);
    micro.deploy(deployed);
    await("the deployment to be ready")
        .atMost(Duration.ofMinutes(2))
        .ignoreExceptions()
        .untilAsserted(() -> Http.to(base()).get("/health/ready").expect(200));
  }

  private PayaraMicroContainerConfiguration configuration(BootSettings boot) throws IOException {
    // The adapter reads the console, and people read the file.
    Files.writeString(
        boot.loggingProperties(),
        """
        handlers=java.util.logging.ConsoleHandler,java.util.logging.FileHandler
        java.util.logging.FileHandler.formatter=java.util.logging.SimpleFormatter
        java.util.logging.FileHandler.pattern=%s
        """
            .formatted(LOG),
        APPEND);
    PayaraMicroContainerConfiguration configuration = new PayaraMicroContainerConfiguration();
    // Else the adapter adds --nocluster, which outranks --nohazelcast and listens on all addresses.
    configuration.setClusterEnabled(true);
    configuration.setRandomHttpPort(false);
    configuration.setAutoBindHttp(false);
    configuration.setOutputToConsole(false);
    configuration.setStartupTimeoutInSeconds(300);
    configuration.setCmdOptions(
        String.join(" ", boot.javaOptions())
            + " -XX:TieredStopAtLevel=1 -Dmp.config.cache.duration=0"
            + " -D%s=%s".formatted(TestSettings.FILE_PROPERTY, settingsFile()));
    configuration.setExtraMicroOptions(String.join(" ", boot.microOptions()));
    configuration.validate();
    return configuration;
  }

  private void shutDown() throws Exception {
    try {
      if (deployed != null) {
        micro.undeploy(deployed);
      }
    } finally {
      supervisor.stop();
      // The adapter does not wait for Micro, which writes to the folder as it stops.
      for (ProcessHandle child : children()) {
        Processes.killTree(child);
      }
      data.close();
      PrivateFiles.deleteTree(folder);
    }
  }

  private Path settingsFile() {
    return folder.resolve("settings.properties");
  }
}
