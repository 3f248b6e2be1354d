package org.skep.engine.swarm.wire;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import io.netty.handler.codec.CorruptedFrameException;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.skep.vocabulary.InfoHash;

/**
 * Turns one connection's bytes into messages whose every number fits the torrent. Anything else is
 * a {@link CorruptedFrameException}, after which nothing more is read.
 */
public final class MessageDecoder extends ByteToMessageDecoder {
  private static final int HANDSHAKE_BYTES = 68;

  private final int pieceCount;
  private final long pieceBytes;
  private final long totalBytes;
  private boolean greeted;
  private boolean broken;

  public MessageDecoder(long pieceBytes, long totalBytes) {
    this.pieceCount = (int) ((totalBytes + pieceBytes - 1) / pieceBytes);
    this.pieceBytes = pieceBytes;
    this.totalBytes = totalBytes;
  }

  /** The content that a connection's first bytes ask for, once enough have come. It reads none. */
  public static Optional<InfoHash> peekInfoHash(ByteBuf in) {
    requirePlain(in);
    int offset = Frames.PROTOCOL.length + Long.BYTES;
    return in.readableBytes() < offset + InfoHash.BYTES
        ? Optional.empty()
        : Optional.of(
            new InfoHash(ByteBufUtil.hexDump(in, in.readerIndex() + offset, InfoHash.BYTES)));
  }

  /** Whether a block has begun to arrive, which at a low rate can take long. */
  public boolean isInsideBlock() {
    ByteBuf rest = internalBuffer();
    return greeted
        && rest.readableBytes() > Integer.BYTES
        && rest.getByte(rest.readerIndex() + Integer.BYTES) == Frames.PIECE;
  }

  @Override
  protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
    if (broken) {
      in.skipBytes(in.readableBytes());
      return;
    }
    try {
      (greeted ? frame(in) : handshake(in)).ifPresent(out::add);
    } catch (CorruptedFrameException e) {
      broken = true;
      throw e;
    }
  }

  /** A client that tries encryption falls back to plain as soon as it is hung up on. */
  private static void requirePlain(ByteBuf in) {
    for (int i = 0; i < Math.min(in.readableBytes(), Frames.PROTOCOL.length); i++) {
      require(in.getByte(in.readerIndex() + i) == Frames.PROTOCOL[i], "not a plain handshake");
    }
  }

  private Optional<Message> handshake(ByteBuf in) {
    requirePlain(in);
    if (in.readableBytes() < HANDSHAKE_BYTES) {
      return Optional.empty();
    }
    greeted = true;
    long reserved = in.skipBytes(Frames.PROTOCOL.length).readLong();
    return Optional.of(
        new Message.Handshake(
            new InfoHash(ByteBufUtil.hexDump(in.readSlice(InfoHash.BYTES))),
            new WireId(ByteBufUtil.hexDump(in.readSlice(WireId.BYTES))),
            (reserved & Frames.EXTENSION_BIT) != 0));
  }

  private Optional<Message> frame(ByteBuf in) {
    if (in.readableBytes() < Integer.BYTES) {
      return Optional.empty();
    }
    long length = in.getUnsignedInt(in.readerIndex());
    require(length <= Math.max(Block.LONGEST + 9, bitfieldBytes() + 1), "a message is too long");
    if (in.readableBytes() < Integer.BYTES + length) {
      return Optional.empty();
    }
    ByteBuf body = in.skipBytes(Integer.BYTES).readSlice((int) length);
    return Optional.of(length == 0 ? Message.Signal.KEEP_ALIVE : message(body));
  }

  /** A message of an unknown type only shows that the peer is alive. */
  private Message message(ByteBuf body) {
    int type = body.readUnsignedByte();
    if (type < Frames.SIGNALS.size()) {
      sized(body, 0);
      return Frames.SIGNALS.get(type);
    }
    return switch (type) {
      case Frames.HAVE -> new Message.Have(piece(sized(body, 4).readInt()));
      case Frames.BITFIELD -> bitfield(sized(body, bitfieldBytes()));
      case Frames.REQUEST -> new Message.Request(named(sized(body, 12)));
      case Frames.CANCEL -> new Message.Cancel(named(sized(body, 12)));
      case Frames.PIECE -> carried(body);
      case Frames.EXTENDED -> extended(body);
      default -> Message.Signal.KEEP_ALIVE;
    };
  }

  private Message bitfield(ByteBuf body) {
    BitSet pieces = new BitSet(pieceCount);
    for (int bit = 0; bit < body.readableBytes() * 8; bit++) {
      if ((body.getByte(body.readerIndex() + bit / 8) & (0x80 >> (bit % 8))) != 0) {
        pieces.set(piece(bit));
      }
    }
    return new Message.Bitfield(pieces, pieceCount);
  }

  private Block named(ByteBuf body) {
    return block(body.readInt(), body.readInt(), body.readInt());
  }

  private Message carried(ByteBuf body) {
    require(body.readableBytes() > 2 * Integer.BYTES, "a block is empty");
    Block block = block(body.readInt(), body.readInt(), body.readableBytes());
    return new Message.Piece(block, body.retainedSlice());
  }

  private static Message extended(ByteBuf body) {
    require(body.isReadable(), "an extension message has no number");
    int number = body.readUnsignedByte();
    return number == 0
        ? new Message.Introduction(Extensions.read(body))
        : new Message.Note(number, body.toString(US_ASCII));
  }

  private Block block(int piece, int offset, int length) {
    long room = Math.min(pieceBytes, totalBytes - piece(piece) * pieceBytes) - offset;
    require(
        offset >= 0 && length > 0 && length <= Math.min(room, Block.LONGEST),
        "a block does not fit its piece");
    return new Block(piece, offset, length);
  }

  private int piece(int index) {
    require(index >= 0 && index < pieceCount, "the torrent has no such piece");
    return index;
  }

  private int bitfieldBytes() {
    return (pieceCount + 7) / 8;
  }

  private static ByteBuf sized(ByteBuf body, int bytes) {
    require(body.readableBytes() == bytes, "a message has the wrong length for its type");
    return body;
  }

  private static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new CorruptedFrameException(otherwise);
    }
  }
}
