package org.skep.vocabulary;

/** Names a peer within an overlay. */
public record PeerId(String value) implements Identifier {
  public PeerId {
    Identifier.check(value);
  }

  @Override
  public String toString() {
    return value;
  }
}
