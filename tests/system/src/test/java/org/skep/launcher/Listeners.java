package org.skep.launcher;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.skep.server.Processes;

/** The addresses on which processes take TCP connections or UDP datagrams, as Linux tells. */
public final class Listeners {
  private static final String LISTENING = "0A";

  private Listeners() {}

  public static List<InetAddress> of(List<ProcessHandle> processes) throws IOException {
    assumeTrue(Files.exists(Path.of("/proc/net/tcp")), "needs Linux's /proc");
    Set<String> open = new HashSet<>();
    for (ProcessHandle process : processes) {
      addOpenFiles(process, open);
    }
    List<InetAddress> addresses = new ArrayList<>();
    for (String table : List.of("tcp", "tcp6", "udp", "udp6")) {
      Path file = Path.of("/proc/net", table);
      for (String row : Files.exists(file) ? Files.readAllLines(file) : List.<String>of()) {
        String[] cells = row.strip().split("\\s+");
        boolean listens = table.startsWith("udp") || cells[3].equals(LISTENING);
        // A table that changes while it is read can repeat a row.
        if (listens && open.remove("socket:[" + cells[9] + "]")) {
          addresses.add(address(cells[1].substring(0, cells[1].indexOf(':'))));
        }
      }
    }
    return addresses;
  }

  private static void addOpenFiles(ProcessHandle process, Set<String> open) throws IOException {
    try (Stream<Path> listed = Files.list(Path.of("/proc/" + process.pid() + "/fd"))) {
      for (Path descriptor : listed.toList()) {
        open.add(target(descriptor));
      }
    } catch (IOException | UncheckedIOException e) {
      // PostgreSQL's children come and go, and Linux has several errors for one that is ending.
      await("an unreadable process to end")
          .atMost(Duration.ofSeconds(10))
          .until(() -> !Processes.isRunning(process));
    }
  }

  private static String target(Path descriptor) throws IOException {
    try {
      return Files.readSymbolicLink(descriptor).toString();
    } catch (NoSuchFileException closed) {
      return "";
    }
  }

  /** The kernel prints each 32 bits as a number in the machine's byte order. */
  private static InetAddress address(String hex) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(hex.length() / 2).order(ByteOrder.nativeOrder());
    for (int i = 0; i < hex.length(); i += 8) {
      bytes.putInt(Integer.parseUnsignedInt(hex.substring(i, i + 8), 16));
    }
    return InetAddress.getByAddress(bytes.array());
  }
}
