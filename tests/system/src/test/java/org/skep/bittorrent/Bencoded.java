package org.skep.bittorrent;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A bencoded value, read strictly and without the server's code. Bytes are held as Latin-1 text.
 *
 * @param source the value exactly as it was sent
 * @param items the items of a list, or the keys and values of a dictionary in turn
 */
public record Bencoded(String source, List<Bencoded> items) {

  static Bencoded read(byte[] bytes) {
    String input = new String(bytes, ISO_8859_1);
    Bencoded value = read(input, 0);
    assertThat(value.source).as("the whole input is one value").isEqualTo(input);
    return value;
  }

  private static Bencoded read(String input, int start) {
    char kind = input.charAt(start);
    if (kind == 'i') {
      return new Bencoded(input.substring(start, input.indexOf('e', start) + 1), List.of());
    }
    if (kind != 'l' && kind != 'd') {
      int colon = input.indexOf(':', start);
      int length = Integer.parseInt(input.substring(start, colon));
      return new Bencoded(input.substring(start, colon + 1 + length), List.of());
    }
    List<Bencoded> items = new ArrayList<>();
    int next = start + 1;
    while (input.charAt(next) != 'e') {
      Bencoded item = read(input, next);
      items.add(item);
      next += item.source.length();
    }
    return new Bencoded(input.substring(start, next + 1), items);
  }

  Map<String, Bencoded> dictionary() {
    assertThat(source).startsWith("d");
    Map<String, Bencoded> entries = new LinkedHashMap<>();
    for (int i = 0; i < items.size(); i += 2) {
      entries.put(items.get(i).raw(), items.get(i + 1));
    }
    assertThat(List.copyOf(entries.keySet())).isSorted().hasSize(items.size() / 2);
    return entries;
  }

  boolean has(String key) {
    return dictionary().containsKey(key);
  }

  Bencoded get(String key) {
    assertThat(has(key)).as("%s has the key %s", source, key).isTrue();
    return dictionary().get(key);
  }

  long number() {
    assertThat(source).startsWith("i");
    return Long.parseLong(source.substring(1, source.length() - 1));
  }

  String raw() {
    assertThat(source.charAt(0)).isBetween('0', '9');
    return source.substring(source.indexOf(':') + 1);
  }

  byte[] bytes() {
    return raw().getBytes(ISO_8859_1);
  }

  String text() {
    return new String(bytes(), UTF_8);
  }
}
