package org.skep.engine.swarm.wire;

import io.netty.buffer.ByteBuf;
import java.util.BitSet;
import org.skep.vocabulary.InfoHash;

/** What a peer can say. The names are BEP 3's. */
public sealed interface Message {
  /** The greeting that opens a connection. */
  record Handshake(InfoHash infoHash, WireId id, boolean extensible) implements Message {}

  /** The messages without a payload. */
  enum Signal implements Message {
    CHOKE,
    UNCHOKE,
    INTERESTED,
    NOT_INTERESTED,
    KEEP_ALIVE
  }

  /** The peer has one more piece. */
  record Have(int piece) implements Message {}

  /** The peer has these pieces. */
  record Bitfield(BitSet pieces, int pieceCount) implements Message {}

  /** The peer wants a block. */
  record Request(Block block) implements Message {}

  /** The peer no longer wants a block. */
  record Cancel(Block block) implements Message {}

  /** A block's bytes, which whoever takes the message must release. */
  record Piece(Block block, ByteBuf data) implements Message {}

  /** BEP 10's handshake. */
  record Introduction(Extensions extensions) implements Message {}

  /** Skep's own extension message, under the number that its receiver gave it. */
  record Note(int number, String text) implements Message {}
}
