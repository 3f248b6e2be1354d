package org.skep.vocabulary;

/** Names an access token without giving away its secret. */
public record TokenId(String value) implements Identifier {
  public TokenId {
    Identifier.check(value);
  }

  @Override
  public String toString() {
    return value;
  }
}
