package org.skep.interop;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.skep.harness.Programs;

/** Runs aria2c, with the tracker as its only source of peers. */
public final class Aria2 {
  private Aria2() {}

  public static RunningPeer start(Path torrent, PeerSetup setup) throws IOException {
    return new RunningPeer(
        setup,
        List.of(
            Programs.require("aria2c").toString(),
            "--no-conf",
            "--enable-dht=false",
            "--enable-dht6=false",
            "--bt-enable-lpd=false",
            "--enable-peer-exchange=false",
            "--disable-ipv6",
            "--interface=" + setup.address(),
            "--listen-port=" + setup.port(),
            "--max-overall-upload-limit=" + setup.bytesPerSecond(),
            "--max-overall-download-limit=" + setup.bytesPerSecond(),
            "--check-integrity",
            "--seed-ratio=0",
            "--disk-cache=0",
            "--file-allocation=none",
            "--stop-with-process=" + ProcessHandle.current().pid(),
            "--on-bt-download-complete=" + setup.completeHook(),
            "--dir=" + setup.folder(),
            torrent.toString()));
  }
}
