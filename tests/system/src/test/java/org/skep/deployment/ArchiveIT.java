package org.skep.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skep.harness.Build;
import org.skep.harness.Daemon;
import org.skep.harness.FreePorts;
import org.skep.harness.OwnServer;
import org.skep.harness.Served;

/**
 * The distribution, as an ordinary user meets it: no checkout, no Maven, and the docs' commands.
 */
@OwnServer
class ArchiveIT {
  private static final String RELEASE = "skep-" + System.getProperty("skep.version");

  @TempDir Path home;

  @Test
  void itDeliversAFileAndItsBackupRestoresWhole() throws Exception {
    Files.setPosixFilePermissions(home, PosixFilePermissions.fromString("rwxrwxrwx"));
    Files.copy(
        Build.root().resolve("target/" + RELEASE + ".tar.gz"), home.resolve("release.tar.gz"));
    byte[] bytes = new byte[3 << 20];
    new Random(6).nextBytes(bytes);
    Path file = Files.write(home.resolve("image.iso"), bytes);
    shell("tar -xzf release.tar.gz && mv " + RELEASE + " skep");
    assertThat(
            Stream.of(
                "payara-server/skep.ear",
                "systemd/skep.service",
                "monitoring/alerts.yml",
                "docs/guides/backup-and-upgrade.md"))
        .allSatisfy(name -> assertThat(home.resolve("skep").resolve(name)).isNotEmptyFile());

    assertThat(home.resolve("skep/payara-server/setup-domain")).isExecutable();

    String content;
    String before;
    try (Daemon server = serve("data")) {
      content =
          new ObjectMapper()
              .readTree(shell("skep/skep publish image.iso --json"))
              .get("content-id")
              .asText();
      shell(
          "skep/skep fetch "
              + content
              + " --out first && skep/skep token create build --role publisher");
      before = shell("skep/skep token list --json && skep/skep list");
      server.stop();
    }
    shell("tar -czf backup.tar.gz -C data --exclude=./postgres-programs . && rm -r data");
    shell("mkdir -m 700 restored && tar -xzpf backup.tar.gz -C restored");
    try (Daemon server = serve("restored")) {
      assertThat(shell("skep/skep token list --json && skep/skep list"))
          .contains("build", "image.iso")
          .isEqualTo(before);
      shell("skep/skep fetch " + content + " --out second");
      server.stop();
    }

    assertThat(home.resolve("first/image.iso")).hasSameBinaryContentAs(file);
    assertThat(home.resolve("second/image.iso")).hasSameBinaryContentAs(file);
  }

  private Daemon serve(String data) throws Exception {
    String command = "exec skep/skep serve --data " + data + " --port " + FreePorts.one();
    Daemon server = Daemon.start(home.resolve("serve.log"), asOrdinaryUser(command));
    try {
      await()
          .atMost(Duration.ofMinutes(5))
          .until(() -> !server.process().isAlive() || server.output().contains("Ctrl-C"));
      assertThat(server.output()).contains("Skep is ready");
      return server;
    } catch (Exception | AssertionError e) {
      server.close();
      throw e;
    }
  }

  private String shell(String command) throws IOException, InterruptedException {
    return Daemon.run(home.resolve("command.log"), asOrdinaryUser(command));
  }

  private Object[] asOrdinaryUser(String command) {
    Stream<String> user =
        System.getProperty("user.name").equals("root")
            ? Stream.of("setpriv", "--reuid=65534", "--regid=65534", "--clear-groups")
            : Stream.empty();
    Stream<String> shell =
        Stream.of(
            "env",
            "-i",
            "HOME=" + home,
            "PATH=/usr/bin:/bin",
            "JAVA_HOME=" + System.getProperty("java.home"),
            "SKEP_JAVA_OPTS=-XX:TieredStopAtLevel=1",
            "SKEP_BROKER_CALL_TIMEOUT=" + Served.PATIENT_WITH_EDGES.get("SKEP_BROKER_CALL_TIMEOUT"),
            "sh",
            "-c",
            "cd && " + command);
    return Stream.concat(user, shell).toArray();
  }
}
