package org.skep.interop;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.skep.harness.Programs;

/**
 * Runs transmission-cli, with the tracker as its only source of peers. It never calls a peer in
 * 127.0.0.0/8, so one that has to make the call needs an {@link IsolatedNetwork}.
 */
public final class Transmission {
  private static final String SETTINGS =
      """
      {
        "dht-enabled": false, "lpd-enabled": false, "pex-enabled": false, "utp-enabled": false,
        "port-forwarding-enabled": false, "rpc-enabled": false, "blocklist-enabled": false,
        "bind-address-ipv4": "%s", "bind-address-ipv6": "::1", "peer-port": %d,
        "speed-limit-down-enabled": %b, "speed-limit-down": %d,
        "speed-limit-up-enabled": %3$b, "speed-limit-up": %4$d,
        "cache-size-mb": 0, "rename-partial-files": false
      }
      """;

  private Transmission() {}

  public static RunningPeer start(Path torrent, PeerSetup setup) throws IOException {
    Path program = Programs.require("transmission-cli");
    long kilobytes = (setup.bytesPerSecond() + 999) / 1000;
    Files.writeString(
        Files.createDirectories(setup.home()).resolve("settings.json"),
        String.format(
            Locale.ROOT, SETTINGS, setup.address(), setup.port(), kilobytes > 0, kilobytes));
    return new RunningPeer(
        setup,
        List.of(
            program.toString(),
            "--no-portmap",
            "--config-dir",
            setup.home().toString(),
            "--download-dir",
            setup.folder().toString(),
            "--finish",
            setup.completeHook().toString(),
            torrent.toString()));
  }
}
