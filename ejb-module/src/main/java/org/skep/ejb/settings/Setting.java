package org.skep.ejb.settings;

import java.util.function.Function;

/**
 * One setting.
 *
 * @param fallback the default, written as an operator would write it
 * @param parser throws an {@link IllegalArgumentException} that says what a value must be
 */
public record Setting<T>(String name, String fallback, Function<String, T> parser) {

  static <T> Setting<T> define(String name, String fallback, Function<String, T> parser) {
    return new Setting<>("skep." + name, fallback, parser);
  }

  public T parse(String text) {
    try {
      return parser.apply(text.strip());
    } catch (IllegalArgumentException e) {
      throw new IllegalStateException("Bad setting " + name + ": " + e.getMessage(), e);
    }
  }
}
