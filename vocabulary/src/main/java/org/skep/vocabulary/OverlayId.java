package org.skep.vocabulary;

/** Names an overlay network, on this server or on a foreign one. */
public record OverlayId(String value) implements Identifier {
  public OverlayId {
    Identifier.check(value);
  }

  @Override
  public String toString() {
    return value;
  }
}
