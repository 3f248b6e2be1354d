package org.skep.vocabulary.torrent;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import java.util.regex.Pattern;
import org.skep.vocabulary.Digests;
import org.skep.vocabulary.PeerId;

/** Translates between a peer's id in an overlay and the 20 bytes that BitTorrent knows it by. */
public final class PeerIds {
  private static final Pattern FROM_WIRE = Pattern.compile("[0-9a-f]{40}");

  private PeerIds() {}

  public static PeerId fromWire(byte[] bytes) {
    return new PeerId(HexFormat.of().formatHex(bytes));
  }

  /** An id that did not come from BitTorrent is represented by its SHA-1. */
  public static byte[] toWire(PeerId id) {
    return FROM_WIRE.matcher(id.value()).matches()
        ? HexFormat.of().parseHex(id.value())
        : Digests.sha1().digest(id.value().getBytes(UTF_8));
  }
}
