package org.skep.engine.swarm.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;
import org.jspecify.annotations.Nullable;
import org.skep.vocabulary.Secret;
import org.skep.vocabulary.torrent.Bencode;

/**
 * What a peer says of itself in BEP 10's handshake. A number that it left out is 0.
 *
 * @param noteNumber the number under which it takes Skep's extension message
 * @param port where it listens
 * @param queueLength how many requests it accepts at a time
 */
public record Extensions(int noteNumber, int port, int queueLength, @Nullable Secret priorityKey) {
  /** The number under which this engine takes Skep's extension message. */
  public static final int OWN_NOTE_NUMBER = 1;

  private static final String NOTE = "skep";
  private static final String PRIORITY_KEY = "skep_priority_key";

  static Extensions read(ByteBuf payload) {
    Bdecoder.Dictionary all = Bdecoder.dictionary(payload);
    Bdecoder.Dictionary messages = all.nested().getOrDefault("m", new Bdecoder.Dictionary());
    String key = all.strings().getOrDefault(PRIORITY_KEY, "");
    return new Extensions(
        number(messages, NOTE, 255),
        number(all, "p", 65_535),
        number(all, "reqq", Integer.MAX_VALUE),
        key.isEmpty() ? null : new Secret(new String(key.getBytes(ISO_8859_1), UTF_8)));
  }

  byte[] toBytes() {
    Bencode.Dictionary all =
        new Bencode.Dictionary()
            .with("m", new Bencode.Dictionary().with(NOTE, noteNumber))
            .with("p", port)
            .with("reqq", queueLength)
            .with("v", "Skep");
    return (priorityKey == null ? all : all.with(PRIORITY_KEY, priorityKey.value())).toBytes();
  }

  private static int number(Bdecoder.Dictionary dictionary, String key, int most) {
    long value = dictionary.numbers().getOrDefault(key, 0L);
    return value < 0 || value > most ? 0 : (int) value;
  }
}
