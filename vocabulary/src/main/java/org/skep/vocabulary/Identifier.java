package org.skep.vocabulary;

/** Opaque text that names something. Any script and any punctuation is allowed. */
public interface Identifier extends Scalar<String> {

  /** Refuses text that cannot name anything. */
  static void check(String value) {
    if (value.isBlank()) {
      throw new IllegalArgumentException("must not be empty");
    }
    for (int i = 0; i < value.length(); i++) {
      if (Character.isISOControl(value.charAt(i))) {
        throw new IllegalArgumentException("must not hold a control character, such as NUL");
      }
    }
  }
}
