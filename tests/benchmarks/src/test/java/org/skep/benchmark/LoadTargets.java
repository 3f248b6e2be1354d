package org.skep.benchmark;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.skep.bittorrent.TestTorrent;
import org.skep.harness.Http;
import org.skep.homp.Hybrid;
import org.skep.omp.TestOverlay;
import org.skep.pamp.Pams;
import org.skep.vocabulary.InfoHash;

/** A published torrent, and beside it an overlay for OMP and PAMP peers and a hybrid one. */
record LoadTargets(
    InfoHash hash,
    TestOverlay tracked,
    String entry,
    Optional<Pams> pams,
    Optional<Hybrid> hybrid) {
  static List<LoadTargets> publish(Http admin, int count) {
    return Stream.generate(() -> publish(admin)).limit(count).toList();
  }

  private static LoadTargets publish(Http admin) {
    TestOverlay overlay = TestOverlay.open(admin);
    String entry = TestTorrent.entryOn(overlay).register(admin);
    InfoHash hash = new InfoHash(admin.get(entry).expect(200).at("/info-hash").asText());
    return new LoadTargets(hash, overlay, entry, Optional.empty(), Optional.empty());
  }

  /** Their leases outlast a benchmark. */
  LoadTargets withOtherDoors(Http admin) {
    return new LoadTargets(
        hash,
        tracked,
        entry,
        Optional.of(Pams.local(admin, "'expires': 3600")),
        Optional.of(Hybrid.open(admin)));
  }

  String escapedHash() {
    return hash.value().replaceAll("..", "%$0");
  }

  /** As {@code load.lua} reads it. */
  String line() {
    return String.join(
        " ",
        escapedHash(),
        pams.map(Pams::id).orElse("-"),
        hybrid.map(Hybrid::id).orElse("-"),
        entry);
  }
}
