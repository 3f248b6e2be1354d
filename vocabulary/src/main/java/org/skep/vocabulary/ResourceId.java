package org.skep.vocabulary;

/** Names a registered cache or relay server. */
public record ResourceId(String value) implements Identifier {
  public ResourceId {
    Identifier.check(value);
  }

  @Override
  public String toString() {
    return value;
  }
}
