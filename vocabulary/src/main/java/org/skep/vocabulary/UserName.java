package org.skep.vocabulary;

/** Names an authenticated caller. */
public record UserName(String value) implements Identifier {
  public UserName {
    Identifier.check(value);
  }

  @Override
  public String toString() {
    return value;
  }
}
