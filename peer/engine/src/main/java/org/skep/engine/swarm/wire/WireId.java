package org.skep.engine.swarm.wire;

import java.util.HexFormat;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.torrent.PeerIds;

/** The 20 bytes that a peer goes by in a handshake, in hexadecimal. */
public record WireId(String hex) implements Comparable<WireId> {
  static final int BYTES = 20;

  public static WireId of(PeerId id) {
    return new WireId(HexFormat.of().formatHex(PeerIds.toWire(id)));
  }

  @Override
  public int compareTo(WireId other) {
    return hex.compareTo(other.hex);
  }
}
