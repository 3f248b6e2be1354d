package org.skep.engine.swarm.wire;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.CorruptedFrameException;
import java.util.ArrayList;
import java.util.List;

class PeerWireFuzz {
  private static final int PIECE = 32_768;
  private static final int PIECES = 10;
  private static final int TOTAL = (PIECES - 1) * PIECE + 100;

  /** What a connection's bytes came to. */
  private record Reading(List<Message> messages, boolean refused) {}

  @FuzzTest(maxDuration = "3m")
  void isRefusedOrFitsTheTorrentHoweverItIsCut(byte[] input) {
    Reading whole = read(input, input.length);

    whole.messages().forEach(PeerWireFuzz::assertFits);
    assertThat(read(input, 1 + input.length % 23)).isEqualTo(whole);
    byte[] again = written(whole.messages());
    assertThat(read(again, again.length)).isEqualTo(new Reading(whole.messages(), false));
  }

  private static void assertFits(Message message) {
    if (message instanceof Message.Have have) {
      assertThat(have.piece()).isBetween(0, PIECES - 1);
    } else if (message instanceof Message.Bitfield field) {
      assertThat(field.pieces().length()).isLessThanOrEqualTo(PIECES);
    } else if (message instanceof Message.Request request) {
      assertFits(request.block());
    } else if (message instanceof Message.Cancel cancel) {
      assertFits(cancel.block());
    } else if (message instanceof Message.Piece piece) {
      assertFits(piece.block());
      assertThat(piece.data().readableBytes()).isEqualTo(piece.block().length());
    }
  }

  private static void assertFits(Block block) {
    long end = (long) block.offset() + block.length();
    assertThat(block.piece()).isNotNegative();
    assertThat(block.offset()).isNotNegative();
    assertThat(end).isBetween(block.offset() + 1L, (long) PIECE);
    assertThat((long) block.piece() * PIECE + end).isLessThanOrEqualTo(TOTAL);
  }

  private static Reading read(byte[] input, int step) {
    EmbeddedChannel channel = new EmbeddedChannel(new MessageDecoder(PIECE, TOTAL));
    List<ByteBuf> parts = new ArrayList<>();
    boolean refused = false;
    for (int at = 0; at < input.length; at += step) {
      ByteBuf part = Unpooled.copiedBuffer(input, at, Math.min(step, input.length - at));
      parts.add(part);
      try {
        channel.writeInbound(part);
      } catch (CorruptedFrameException e) {
        assertThat(refused).as("refused before").isFalse();
        refused = true;
      }
    }
    List<Message> messages =
        channel.inboundMessages().stream().map(it -> copied((Message) it)).toList();
    channel.finishAndReleaseAll();
    assertThat(parts).as("buffers left unreleased").noneMatch(part -> part.refCnt() > 0);
    return new Reading(messages, refused);
  }

  private static Message copied(Message message) {
    if (message instanceof Message.Piece piece) {
      ByteBuf data = Unpooled.wrappedBuffer(ByteBufUtil.getBytes(piece.data()));
      piece.data().release();
      return new Message.Piece(piece.block(), data);
    }
    // A note is ASCII. Any other byte is read as a mark that cannot be written back.
    return message instanceof Message.Note note
        ? new Message.Note(note.number(), note.text().replace('\uFFFD', '?'))
        : message;
  }

  private static byte[] written(List<Message> messages) {
    ByteBuf out = Unpooled.buffer();
    for (Message message : messages) {
      // Writing a block uses up its buffer.
      Frames.write(
          message instanceof Message.Piece piece
              ? new Message.Piece(piece.block(), piece.data().duplicate())
              : message,
          out);
    }
    return ByteBufUtil.getBytes(out);
  }
}
