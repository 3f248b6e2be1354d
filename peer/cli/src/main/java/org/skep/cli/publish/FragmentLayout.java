package org.skep.cli.publish;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.skep.protocol.ocmp.ContentFile;
import org.skep.protocol.ocmp.FragmentHash;
import org.skep.protocol.ocmp.PieceSize;

/** How fragments of one size run across the files of a source, with no gap between files. */
final class FragmentLayout {
  private static final int KIB = 1024;

  /** BitTorrent clients ask for blocks of 16 KiB, and not all of them take pieces above 16 MiB. */
  private static final int SMALLEST_FRAGMENT = 16 * KIB;

  private static final int LARGEST_FRAGMENT = 16 * KIB * KIB;
  private static final int FRAGMENTS_AIMED_AT = 2048;

  private final Source source;
  private final int fragmentSize;
  private final TreeMap<Long, SourceFile> byOffset = new TreeMap<>();

  /** The part of a fragment that lies in one file. */
  record Span(Path file, long position, int length) {}

  FragmentLayout(Source source) {
    this.source = source;
    fragmentSize = fragmentSizeFor(source.size());
    long offset = 0;
    for (SourceFile file : source.files()) {
      if (file.size() > 0) {
        byOffset.put(offset, file);
      }
      offset += file.size();
    }
  }

  /** The smallest power of two that keeps the list of hashes short. */
  static int fragmentSizeFor(long totalSize) {
    int size = SMALLEST_FRAGMENT;
    while (size < LARGEST_FRAGMENT && (long) size * FRAGMENTS_AIMED_AT < totalSize) {
      size *= 2;
    }
    return size;
  }

  PieceSize pieceSize() {
    return new PieceSize(fragmentSize / KIB);
  }

  int fragmentCount() {
    return fragmentAt(source.size() - 1) + 1;
  }

  List<Span> spansOf(int fragment) {
    long start = (long) fragment * fragmentSize;
    return spansBetween(start, Math.min(start + fragmentSize, source.size()));
  }

  List<Span> spansBetween(long start, long end) {
    long offset = start;
    List<Span> spans = new ArrayList<>();
    while (offset < end) {
      Map.Entry<Long, SourceFile> file = byOffset.floorEntry(offset);
      long position = offset - file.getKey();
      int length = (int) Math.min(end - offset, file.getValue().size() - position);
      spans.add(new Span(file.getValue().location(), position, length));
      offset += length;
    }
    return spans;
  }

  /** The entry's files, each with the hashes of the fragments that touch it. */
  List<ContentFile> describe(List<String> hashes) {
    List<ContentFile> described = new ArrayList<>();
    long offset = 0;
    for (SourceFile file : source.files()) {
      List<FragmentHash> touching =
          fragmentsOver(offset, file.size())
              .mapToObj(id -> new FragmentHash(Integer.toString(id), hashes.get(id)))
              .toList();
      long kibibytes = (file.size() + KIB - 1) / KIB;
      described.add(new ContentFile(file.folder(), file.name(), kibibytes, file.size(), touching));
      offset += file.size();
    }
    return described;
  }

  private IntStream fragmentsOver(long offset, long length) {
    return length == 0
        ? IntStream.empty()
        : IntStream.rangeClosed(fragmentAt(offset), fragmentAt(offset + length - 1));
  }

  private int fragmentAt(long offset) {
    return Math.toIntExact(offset / fragmentSize);
  }
}
