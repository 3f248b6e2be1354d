package org.skep.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.skep.cli.publish.Published;
import org.skep.harness.Build;
import org.skep.harness.Served;
import org.skep.protocol.json.Limits;
import org.skep.protocol.json.MessageReader;
import org.skep.server.Installation;

/** A file of random bytes that is published, and its torrent. */
record PublishedFile(Path file, Path torrent, Published published) {
  static final int BYTES = 32 << 20;

  static PublishedFile publish(Served server, Path work) throws IOException, InterruptedException {
    return publish(server, work, "content", List.of("--no-upload"));
  }

  static PublishedFile publish(Served server, Path work, String name, List<String> options)
      throws IOException, InterruptedException {
    byte[] bytes = new byte[BYTES];
    new Random(1).nextBytes(bytes);
    return publish(server, Files.write(work.resolve(name + ".bin"), bytes), options);
  }

  static PublishedFile publish(Served server, Path file, List<String> options)
      throws IOException, InterruptedException {
    Path torrent = file.resolveSibling(file.getFileName() + ".torrent");
    Stream<Object> command =
        Stream.of(
            Installation.java(),
            "-jar",
            Build.cliJar(),
            "publish",
            file,
            "--json",
            "--torrent",
            torrent);
    ProcessBuilder builder =
        new ProcessBuilder(Stream.concat(command, options.stream()).map(String::valueOf).toList());
    builder.environment().keySet().removeIf(variable -> variable.startsWith("SKEP_"));
    builder.environment().put("SKEP_URL", server.url().toString());
    builder.environment().put("SKEP_TOKEN", server.adminToken());
    Process publish = builder.redirectError(ProcessBuilder.Redirect.INHERIT).start();
    byte[] output = publish.getInputStream().readAllBytes();
    assertThat(publish.waitFor()).as("the status of skep publish").isZero();
    return new PublishedFile(
        file, torrent, new MessageReader(Limits.DEFAULT).read(output, Published.class));
  }

  Path copyIn(Path folder) {
    return folder.resolve(file.getFileName());
  }
}
