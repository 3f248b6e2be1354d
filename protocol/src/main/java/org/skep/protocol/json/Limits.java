package org.skep.protocol.json;

/**
 * What a reader accepts. A body's size is bounded by whoever takes it off the network.
 *
 * @param nesting how deep objects and arrays may lie within each other
 * @param idLength the most characters in an identifier
 * @param nestingAdvice ends a refusal, to say how the limit is raised, like {@code idLengthAdvice}
 */
public record Limits(int nesting, int idLength, String nestingAdvice, String idLengthAdvice) {
  public static final Limits DEFAULT = new Limits(32, 256);

  public Limits {
    if (nesting < 1 || idLength < 1) {
      throw new IllegalArgumentException("the limits on nesting and id length must be positive");
    }
  }

  /** Limits that nobody can raise. */
  public Limits(int nesting, int idLength) {
    this(nesting, idLength, "", "");
  }
}
