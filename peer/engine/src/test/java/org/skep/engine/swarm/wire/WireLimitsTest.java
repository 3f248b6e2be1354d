package org.skep.engine.swarm.wire;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.CorruptedFrameException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.skep.vocabulary.InfoHash;
import org.skep.vocabulary.PeerId;

/** Each limit of the peer wire lets through what is at it and refuses what is just over. */
@Tag("small-heap")
class WireLimitsTest {
  private static final int PIECE = 1 << 20;
  private static final int LONGEST = 128 * 1024;

  private final EmbeddedChannel channel = new EmbeddedChannel(new MessageDecoder(PIECE, PIECE));

  @BeforeEach
  void greet() {
    send(new Message.Handshake(new InfoHash("ab".repeat(20)), WireId.of(new PeerId("p")), true));
  }

  @Test
  void aRequestMayBeFor128Kibibytes() {
    Message.Request longest = new Message.Request(new Block(0, 0, LONGEST));

    assertThat(send(longest)).isEqualTo(longest);
    assertThatThrownBy(() -> send(new Message.Request(new Block(0, 0, LONGEST + 1))))
        .isInstanceOf(CorruptedFrameException.class);
  }

  @Test
  void aLongerBlockIsRefusedByItsHeaderAlone() {
    Block longest = new Block(0, 0, LONGEST);
    ByteBuf header = Frames.writePieceHeader(new Block(0, 0, LONGEST + 1), Unpooled.buffer());

    assertThat(send(new Message.Piece(longest, Unpooled.wrappedBuffer(new byte[LONGEST]))))
        .isInstanceOfSatisfying(
            Message.Piece.class, piece -> assertThat(piece.block()).isEqualTo(longest));
    assertThatThrownBy(() -> channel.writeInbound(header)).hasMessage("a message is too long");
  }

  @Test
  void nothingThatFollowsARefusalIsKept() {
    assertThatThrownBy(() -> channel.writeInbound(Unpooled.copyInt(Integer.MAX_VALUE)))
        .hasMessage("a message is too long");

    for (long sent = 0; sent < 2 * Runtime.getRuntime().maxMemory(); sent += PIECE) {
      assertThat(channel.writeInbound(Unpooled.wrappedBuffer(new byte[PIECE]))).isFalse();
    }
  }

  @Test
  void anExtensionHandshakeMayNest16Deep() {
    assertThat(Bdecoder.dictionary(nested(16)).nested()).containsOnlyKeys("a");
    assertThatThrownBy(() -> Bdecoder.dictionary(nested(17)))
        .isInstanceOf(CorruptedFrameException.class);
  }

  private static ByteBuf nested(int depth) {
    return Unpooled.copiedBuffer("d1:a".repeat(depth) + "de" + "e".repeat(depth), US_ASCII);
  }

  private Message send(Message message) {
    channel.writeInbound(Frames.write(message, Unpooled.buffer()));
    return channel.readInbound();
  }
}
