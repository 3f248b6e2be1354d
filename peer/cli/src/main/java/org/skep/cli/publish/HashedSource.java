package org.skep.cli.publish;

import java.util.List;
import java.util.function.LongConsumer;
import org.skep.protocol.ocmp.ContentFile;
import org.skep.protocol.ocmp.PieceSize;

/** A source's fragment size and hashes, as the index entry lists them. */
public record HashedSource(PieceSize pieceSize, long fragmentCount, List<ContentFile> files) {

  /** Reads the whole source. Progress is reported from any thread. */
  public static HashedSource of(Source source, LongConsumer progress) {
    FragmentLayout layout = new FragmentLayout(source);
    List<String> hashes = Hasher.hash(layout, progress);
    source.checkUnchanged();
    return new HashedSource(layout.pieceSize(), hashes.size(), layout.describe(hashes));
  }
}
