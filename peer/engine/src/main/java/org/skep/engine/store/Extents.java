package org.skep.engine.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.attribute.BasicFileAttributes;
import java.security.MessageDigest;
import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.skep.vocabulary.Digests;

/** Files laid end to end, read and written as one run of bytes. */
final class Extents {
  private final NavigableMap<Long, Extent> byOffset = new TreeMap<>();
  private final Set<Extent> unforced = ConcurrentHashMap.newKeySet();

  private interface Part {
    void move(Extent extent, long position, ByteBuffer part) throws IOException;
  }

  Extents(List<Extent> extents) {
    extents.stream().filter(e -> e.bytes() > 0).forEach(e -> byOffset.put(e.offset(), e));
    // A process that was killed may have left its writes in the page cache alone.
    unforced.addAll(byOffset.values());
  }

  void read(long offset, ByteBuffer into) throws IOException {
    across(offset, into, Extent::read);
  }

  void write(long offset, ByteBuffer data) throws IOException {
    across(
        offset,
        data,
        (extent, position, part) -> {
          unforced.add(extent);
          extent.write(position, part);
        });
  }

  void force() throws IOException {
    for (Extent extent : List.copyOf(unforced)) {
      extent.force();
      unforced.remove(extent);
    }
  }

  Collection<Extent> touching(long offset, long bytes) {
    return byOffset.subMap(requireNonNull(byOffset.floorKey(offset)), offset + bytes).values();
  }

  /** Changes whenever anyone writes to one of the files. */
  byte[] fingerprint() throws IOException {
    MessageDigest digest = Digests.sha1();
    for (Extent extent : byOffset.values()) {
      BasicFileAttributes file =
          Files.readAttributes(extent.path(), BasicFileAttributes.class, NOFOLLOW_LINKS);
      digest.update((file.size() + " " + file.lastModifiedTime() + "\n").getBytes(UTF_8));
    }
    return digest.digest();
  }

  private void across(long offset, ByteBuffer buffer, Part part) throws IOException {
    long at = offset;
    for (Extent extent : touching(offset, buffer.remaining())) {
      int length = (int) Math.min(buffer.remaining(), extent.end() - at);
      part.move(extent, at - extent.offset(), buffer.slice(buffer.position(), length));
      buffer.position(buffer.position() + length);
      at += length;
    }
  }
}
