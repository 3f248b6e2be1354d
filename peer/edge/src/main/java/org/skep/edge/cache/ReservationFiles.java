package org.skep.edge.cache;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skep.protocol.ocmp.OverlayContent;
import org.skep.vocabulary.InstanceId;
import org.skep.vocabulary.Port;

/** The folder that holds a file for each reservation, and one for its index entry. */
final class ReservationFiles {
  private static final String STATE = ".json";
  private static final String ENTRY = ".entry";

  private final Path folder;

  /**
   * All that brings a reservation back after a restart.
   *
   * @param port a relay's public port; for a virtual peer, a sign that it has been in the swarm
   * @param closed whether its content was closed when the server was last asked
   */
  public record Saved(
      int format, Agreement booked, @Nullable Port port, TrafficAccount account, boolean closed) {
    static Saved of(Agreement booked) {
      return new Saved(StateFiles.FORMAT, booked, null, TrafficAccount.NEW, true);
    }
  }

  ReservationFiles(Path folder) throws IOException {
    this.folder = Files.createDirectories(folder);
  }

  /** Reads every reservation, and deletes what a crash left half made. */
  List<Saved> load() throws IOException {
    Set<Path> files;
    try (Stream<Path> listed = Files.list(folder)) {
      files = listed.collect(Collectors.toSet());
    }
    List<Saved> all = new ArrayList<>();
    for (Path file : files) {
      String name = file.getFileName().toString();
      if (name.endsWith(STATE)) {
        all.add(StateFiles.read(file, Saved.class));
      } else if (!files.contains(folder.resolve(name.replace(ENTRY, "") + STATE))) {
        Files.delete(file);
      }
    }
    return all;
  }

  void save(Saved saved) throws IOException {
    StateFiles.write(folder.resolve(saved.booked().id() + STATE), saved);
  }

  void saveEntry(InstanceId id, OverlayContent entry) throws IOException {
    StateFiles.write(folder.resolve(id + ENTRY), entry);
  }

  OverlayContent entry(InstanceId id) throws IOException {
    return StateFiles.read(folder.resolve(id + ENTRY), OverlayContent.class);
  }

  void remove(InstanceId id) throws IOException {
    StateFiles.delete(folder.resolve(id + STATE));
    Files.deleteIfExists(folder.resolve(id + ENTRY));
  }
}
