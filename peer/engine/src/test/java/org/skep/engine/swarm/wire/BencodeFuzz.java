package org.skep.engine.swarm.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.code_intelligence.jazzer.junit.FuzzTest;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.handler.codec.CorruptedFrameException;

class BencodeFuzz {
  @FuzzTest(maxDuration = "3m")
  void isRefusedOrSurvivesBeingWrittenAgain(byte[] input) {
    ByteBuf in = Unpooled.wrappedBuffer(input);
    Bdecoder.Dictionary read;
    try {
      read = Bdecoder.dictionary(in);
    } catch (CorruptedFrameException refused) {
      return;
    }
    assertThat(Bdecoder.dictionary(Unpooled.copiedBuffer(encoded(read), ISO_8859_1)))
        .isEqualTo(read);
    assertThatThrownBy(() -> Bdecoder.dictionary(in.slice(0, in.readerIndex() - 1)))
        .isInstanceOf(CorruptedFrameException.class);

    Extensions extensions;
    try {
      extensions = Extensions.read(Unpooled.wrappedBuffer(input));
    } catch (CorruptedFrameException refused) {
      return;
    }
    assertThat(Extensions.read(Unpooled.wrappedBuffer(extensions.toBytes()))).isEqualTo(extensions);
  }

  private static String encoded(Bdecoder.Dictionary dictionary) {
    StringBuilder out = new StringBuilder("d");
    dictionary.numbers().forEach((key, value) -> out.append(encoded(key) + "i" + value + "e"));
    dictionary.strings().forEach((key, value) -> out.append(encoded(key) + encoded(value)));
    dictionary.nested().forEach((key, value) -> out.append(encoded(key) + encoded(value)));
    return out + "e";
  }

  private static String encoded(String text) {
    return text.length() + ":" + text;
  }
}
