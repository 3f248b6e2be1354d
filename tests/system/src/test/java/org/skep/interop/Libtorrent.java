package org.skep.interop;

import java.io.IOException;
import java.nio.file.Path;
import org.skep.harness.Programs;

/** Runs libtorrent through its Python binding, with the tracker as its only source of peers. */
public final class Libtorrent {
  private Libtorrent() {}

  public static RunningPeer start(Path torrent, PeerSetup setup)
      throws IOException, InterruptedException {
    if (!Python.hasModule("libtorrent")) {
      return Programs.missing("python3-libtorrent");
    }
    return new RunningPeer(
        setup,
        Python.script(
            "libtorrent_peer.py",
            torrent,
            setup.folder(),
            setup.address(),
            setup.port(),
            setup.bytesPerSecond(),
            setup.completeMark()));
  }
}
