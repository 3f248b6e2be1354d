package org.skep.cli.publish;

import java.util.List;
import java.util.function.LongConsumer;
import org.skep.protocol.ocmp.ContentFile;
import org.skep.protocol.ocmp.PieceSize;

/** What the index is told of a source's bytes. */
public record Manifest(PieceSize pieceSize, long fragmentCount, List<ContentFile> files) {

  /** Reads the whole source. Any thread may tell progress of more bytes read. */
  public static Manifest of(Source source, LongConsumer progress) {
    Layout layout = new Layout(source);
    List<String> hashes = Hasher.hash(layout, progress);
    source.checkUnchanged();
    return new Manifest(layout.pieceSize(), hashes.size(), layout.describe(hashes));
  }
}
