package org.skep.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.skep.cli.publish.Published;
import org.skep.harness.Served;
import org.skep.interop.Aria2;
import org.skep.interop.Cli;
import org.skep.interop.Libtorrent;
import org.skep.interop.PeerSetup;
import org.skep.interop.RunningPeer;
import org.skep.interop.Transmission;

/** A file that was uploaded to a server's local edge, and every client that should get it. */
record Downloads(Cli skep, Path file, Path torrent, Published published) {

  static Downloads upload(Served served, Path work) throws IOException, InterruptedException {
    byte[] bytes = new byte[3 << 20];
    new Random(4).nextBytes(bytes);
    Path file = Files.write(work.resolve("image.iso"), bytes);
    Path torrent = work.resolve("image.torrent");
    Cli skep = Cli.of(work, served.url(), served.adminToken());
    return new Downloads(skep, file, torrent, skep.upload(file, "--torrent", torrent));
  }

  /** One at a time, so that the edge is each one's only source. */
  void assertEachClientGetsIt(Path folder) throws IOException, InterruptedException {
    assertWhole(
        Transmission.start(torrent, PeerSetup.in(folder.resolve("transmission"), "127.0.0.13")));
    assertWhole(Aria2.start(torrent, PeerSetup.in(folder.resolve("aria2"), "127.0.0.11")));
    assertWhole(
        Libtorrent.start(torrent, PeerSetup.in(folder.resolve("libtorrent"), "127.0.0.12")));
    skep.run("fetch", published.contentId(), "--out", folder.resolve("skep")).succeeded();
    assertThat(folder.resolve("skep").resolve(file.getFileName())).hasSameBinaryContentAs(file);
  }

  private void assertWhole(RunningPeer client) throws IOException {
    try (client) {
      assertThat(client.awaitComplete().folder().resolve(file.getFileName()))
          .hasSameBinaryContentAs(file);
    }
  }
}
