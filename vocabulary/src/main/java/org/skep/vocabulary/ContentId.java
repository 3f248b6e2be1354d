package org.skep.vocabulary;

/** Names an index entry. */
public record ContentId(String value) implements Identifier {
  public ContentId {
    Identifier.check(value);
  }

  @Override
  public String toString() {
    return value;
  }
}
