package org.skep.engine.swarm.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import io.netty.buffer.ByteBuf;
import io.netty.handler.codec.CorruptedFrameException;
import java.util.HashMap;
import java.util.Map;

/** Reads a bencoded dictionary's numbers, strings and dictionaries, and passes over its lists. */
final class Bdecoder {
  private static final int DEEPEST = 16;
  private static final int MOST_DIGITS = 20;

  private final ByteBuf in;

  /** Strings are Latin-1, which keeps every byte. */
  record Dictionary(
      Map<String, Long> numbers, Map<String, String> strings, Map<String, Dictionary> nested) {
    Dictionary() {
      this(new HashMap<>(), new HashMap<>(), new HashMap<>());
    }
  }

  private Bdecoder(ByteBuf in) {
    this.in = in;
  }

  static Dictionary dictionary(ByteBuf in) {
    Bdecoder decoder = new Bdecoder(in);
    if (!decoder.skip('d')) {
      throw malformed();
    }
    return decoder.entries(0);
  }

  private Dictionary entries(int depth) {
    Dictionary entries = new Dictionary();
    while (!skip('e')) {
      value(string(), entries, depth + 1);
    }
    return entries;
  }

  private void value(String key, Dictionary into, int depth) {
    if (depth > DEEPEST) {
      throw malformed();
    } else if (skip('i')) {
      into.numbers().put(key, numberUntil('e'));
    } else if (skip('d')) {
      into.nested().put(key, entries(depth));
    } else if (skip('l')) {
      while (!skip('e')) {
        value(key, new Dictionary(), depth + 1);
      }
    } else {
      into.strings().put(key, string());
    }
  }

  private String string() {
    long length = numberUntil(':');
    if (length < 0 || length > in.readableBytes()) {
      throw malformed();
    }
    return in.readCharSequence((int) length, ISO_8859_1).toString();
  }

  private long numberUntil(char end) {
    int digits = in.bytesBefore((byte) end);
    if (digits < 1 || digits > MOST_DIGITS) {
      throw malformed();
    }
    String text = in.readCharSequence(digits, US_ASCII).toString();
    in.skipBytes(1);
    try {
      return Long.parseLong(text);
    } catch (NumberFormatException e) {
      throw new CorruptedFrameException("an extension handshake has a malformed number", e);
    }
  }

  private boolean skip(char mark) {
    boolean found = in.isReadable() && in.getByte(in.readerIndex()) == mark;
    in.skipBytes(found ? 1 : 0);
    return found;
  }

  private static CorruptedFrameException malformed() {
    return new CorruptedFrameException("an extension handshake is not a bencoded dictionary");
  }
}
