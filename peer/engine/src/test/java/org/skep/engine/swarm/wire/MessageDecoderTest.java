package org.skep.engine.swarm.wire;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.CorruptedFrameException;
import io.netty.handler.codec.DecoderException;
import java.util.BitSet;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.skep.vocabulary.InfoHash;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Secret;

class MessageDecoderTest {
  private static final int PIECE = 32_768;
  private static final int TOTAL = 9 * PIECE + 100;
  private static final Message.Handshake HANDSHAKE =
      new Message.Handshake(new InfoHash("ab".repeat(20)), WireId.of(new PeerId("peer")), true);

  @Property(tries = 100, seed = "1")
  void readsWhatWasWrittenHoweverItIsCut(@ForAll @IntRange(min = 1, max = 90) int step) {
    List<Message> messages =
        List.of(
            HANDSHAKE,
            new Message.Bitfield(BitSet.valueOf(new long[] {0b1000000101}), 10),
            Message.Signal.KEEP_ALIVE,
            Message.Signal.NOT_INTERESTED,
            new Message.Have(9),
            new Message.Request(new Block(9, 1, 99)),
            new Message.Cancel(new Block(0, 16_384, 16_384)),
            new Message.Introduction(new Extensions(3, 6881, 250, new Secret("key"))),
            new Message.Note(1, "text"));
    ByteBuf bytes = Unpooled.buffer();
    messages.forEach(message -> Frames.write(message, bytes));
    EmbeddedChannel channel = new EmbeddedChannel(new MessageDecoder(PIECE, TOTAL));

    while (bytes.isReadable()) {
      channel.writeInbound(bytes.readBytes(Math.min(step, bytes.readableBytes())));
    }

    assertThat(channel.inboundMessages()).containsExactlyElementsOf(messages);
  }

  @Property(tries = 2000, seed = "2")
  void anyFrameIsRefusedOrFitsTheTorrent(
      @ForAll @IntRange(max = 21) int type,
      @ForAll @Size(max = 4) List<@IntRange(min = -2, max = 40_000) Integer> numbers) {
    ByteBuf body = Unpooled.buffer().writeByte(type);
    numbers.forEach(body::writeInt);

    Object read = decode(body);

    if (read instanceof Message.Request request) {
      Block block = request.block();
      assertThat(block.offset()).isNotNegative();
      assertThat(block.offset() + block.length()).isBetween(1, PIECE);
      assertThat((long) block.piece() * PIECE + block.offset() + block.length())
          .isBetween(1L, (long) TOTAL);
    } else if (read instanceof Message.Have have) {
      assertThat(have.piece()).isBetween(0, 9);
    } else {
      assertThat(read).isInstanceOfAny(Message.class, CorruptedFrameException.class);
    }
  }

  @Property(tries = 2000, seed = "3")
  void anyExtensionHandshakeIsReadOrRefused(@ForAll("almostBencode") List<String> tokens) {
    ByteBuf body = Unpooled.buffer().writeByte(20).writeByte(0).writeByte('d');
    tokens.forEach(token -> body.writeCharSequence(token, US_ASCII));

    assertThat(decode(body))
        .isInstanceOfAny(Message.Introduction.class, CorruptedFrameException.class);
  }

  @Provide
  Arbitrary<List<String>> almostBencode() {
    return Arbitraries.of(
            "d", "l", "e", "1:m", "1:p", "4:skep", "i7e", "i-1e", "ie", "9:", "-1:", "9".repeat(19))
        .list()
        .ofMaxSize(12);
  }

  @Test
  void aPriorityKeyInAnyScriptArrivesAsItWasSent() {
    Extensions sent = new Extensions(1, 6881, 250, new Secret("nøkkel-鍵-🐝"));

    assertThat(Extensions.read(Unpooled.wrappedBuffer(sent.toBytes()))).isEqualTo(sent);
  }

  @Test
  void refusesNestingWithoutEnd() {
    ByteBuf body = Unpooled.buffer().writeByte(20).writeByte(0);
    body.writeCharSequence("d1:a" + "l".repeat(100_000), US_ASCII);

    assertThat(decode(body)).isInstanceOf(CorruptedFrameException.class);
  }

  @Test
  void refusesAHugeLengthBeforeItsBytesCome() {
    assertThatThrownBy(() -> greeted().writeInbound(Unpooled.copyInt(-1)))
        .hasMessage("a message is too long");
  }

  @Test
  void refusesAnEncryptedHandshakeAtItsFirstByte() {
    EmbeddedChannel channel = new EmbeddedChannel(new MessageDecoder(PIECE, TOTAL));

    assertThatThrownBy(() -> channel.writeInbound(Unpooled.copyShort(0x9f00)))
        .hasMessage("not a plain handshake");
  }

  private static Object decode(ByteBuf body) {
    EmbeddedChannel channel = greeted();
    try {
      channel.writeInbound(Unpooled.buffer().writeInt(body.readableBytes()).writeBytes(body));
      return channel.readInbound();
    } catch (DecoderException e) {
      return e;
    }
  }

  private static EmbeddedChannel greeted() {
    EmbeddedChannel channel = new EmbeddedChannel(new MessageDecoder(PIECE, TOTAL));
    channel.writeInbound(Frames.write(HANDSHAKE, Unpooled.buffer()));
    channel.readInbound();
    return channel;
  }
}
