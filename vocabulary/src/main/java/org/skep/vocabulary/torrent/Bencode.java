package org.skep.vocabulary.torrent;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** A value in BitTorrent's encoding (BEP 3). */
@FunctionalInterface
public interface Bencode {

  void writeTo(ByteArrayOutputStream out);

  default byte[] toBytes() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    writeTo(out);
    return out.toByteArray();
  }

  static Bencode of(long number) {
    return out -> out.writeBytes(("i" + number + "e").getBytes(US_ASCII));
  }

  static Bencode of(String text) {
    return of(text.getBytes(UTF_8));
  }

  static Bencode of(byte[] bytes) {
    return out -> {
      out.writeBytes((bytes.length + ":").getBytes(US_ASCII));
      out.writeBytes(bytes);
    };
  }

  static Bencode of(List<? extends Bencode> items) {
    return out -> {
      out.write('l');
      items.forEach(item -> item.writeTo(out));
      out.write('e');
    };
  }

  /** Writes its keys in byte order, which an info hash depends on. */
  final class Dictionary implements Bencode {
    private final SortedMap<byte[], Bencode> entries = new TreeMap<>(Arrays::compareUnsigned);

    public Dictionary with(byte[] key, Bencode value) {
      entries.put(key, value);
      return this;
    }

    public Dictionary with(String key, Bencode value) {
      return with(key.getBytes(UTF_8), value);
    }

    public Dictionary with(String key, long value) {
      return with(key, Bencode.of(value));
    }

    public Dictionary with(String key, String value) {
      return with(key, Bencode.of(value));
    }

    @Override
    public void writeTo(ByteArrayOutputStream out) {
      out.write('d');
      entries.forEach(
          (key, value) -> {
            Bencode.of(key).writeTo(out);
            value.writeTo(out);
          });
      out.write('e');
    }
  }
}
