package org.skep.engine.swarm.wire;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.netty.buffer.ByteBuf;
import java.util.HexFormat;
import java.util.List;

/** Writes messages as bytes. */
public final class Frames {
  static final byte[] PROTOCOL = "\023BitTorrent protocol".getBytes(US_ASCII);
  static final long EXTENSION_BIT = 1L << 20;

  static final int HAVE = 4;
  static final int BITFIELD = 5;
  static final int REQUEST = 6;
  static final int PIECE = 7;
  static final int CANCEL = 8;
  static final int EXTENDED = 20;

  /** The signals in the order of their message types, from 0. */
  static final List<Message.Signal> SIGNALS =
      List.of(
          Message.Signal.CHOKE,
          Message.Signal.UNCHOKE,
          Message.Signal.INTERESTED,
          Message.Signal.NOT_INTERESTED);

  private Frames() {}

  public static ByteBuf write(Message message, ByteBuf out) {
    if (message instanceof Message.Handshake handshake) {
      return out.writeBytes(PROTOCOL)
          .writeLong(handshake.extensible() ? EXTENSION_BIT : 0)
          .writeBytes(handshake.infoHash().bytes())
          .writeBytes(HexFormat.of().parseHex(handshake.id().hex()));
    }
    int start = out.writerIndex();
    writeBody(message, out.writeInt(0));
    return out.setInt(start, out.writerIndex() - start - Integer.BYTES);
  }

  /** What comes before a block's bytes, for a sender that does not want to copy them. */
  public static ByteBuf writePieceHeader(Block block, ByteBuf out) {
    return out.writeInt(1 + 2 * Integer.BYTES + block.length())
        .writeByte(PIECE)
        .writeInt(block.piece())
        .writeInt(block.offset());
  }

  private static void writeBody(Message message, ByteBuf out) {
    if (message instanceof Message.Signal signal && signal != Message.Signal.KEEP_ALIVE) {
      out.writeByte(SIGNALS.indexOf(signal));
    } else if (message instanceof Message.Have have) {
      out.writeByte(HAVE).writeInt(have.piece());
    } else if (message instanceof Message.Bitfield field) {
      byte[] bits = new byte[(field.pieceCount() + 7) / 8];
      field.pieces().stream().forEach(piece -> bits[piece / 8] |= (byte) (0x80 >> (piece % 8)));
      out.writeByte(BITFIELD).writeBytes(bits);
    } else if (message instanceof Message.Request request) {
      writePlace(request.block(), out.writeByte(REQUEST)).writeInt(request.block().length());
    } else if (message instanceof Message.Cancel cancel) {
      writePlace(cancel.block(), out.writeByte(CANCEL)).writeInt(cancel.block().length());
    } else if (message instanceof Message.Piece piece) {
      writePlace(piece.block(), out.writeByte(PIECE)).writeBytes(piece.data());
    } else if (message instanceof Message.Introduction introduction) {
      out.writeByte(EXTENDED).writeByte(0).writeBytes(introduction.extensions().toBytes());
    } else if (message instanceof Message.Note note) {
      out.writeByte(EXTENDED).writeByte(note.number()).writeCharSequence(note.text(), US_ASCII);
    }
  }

  private static ByteBuf writePlace(Block block, ByteBuf out) {
    return out.writeInt(block.piece()).writeInt(block.offset());
  }
}
