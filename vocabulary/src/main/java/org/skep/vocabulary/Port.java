package org.skep.vocabulary;

/** A TCP port that can be connected to. */
public record Port(Integer value) implements Scalar<Integer> {
  public Port {
    if (value < 1 || value > 65_535) {
      throw new IllegalArgumentException("must be from 1 to 65535, but is " + value);
    }
  }

  @Override
  public String toString() {
    return value.toString();
  }
}
