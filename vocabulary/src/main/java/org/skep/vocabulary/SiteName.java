package org.skep.vocabulary;

/** Names a site: a set of subnets between which traffic is cheap. */
public record SiteName(String value) implements Identifier {
  public SiteName {
    Identifier.check(value);
  }

  /** Whether the names differ at most in case and in outer spaces. */
  public boolean resembles(SiteName other) {
    return Text.fold(value.strip()).equals(Text.fold(other.value.strip()));
  }

  @Override
  public String toString() {
    return value;
  }
}
