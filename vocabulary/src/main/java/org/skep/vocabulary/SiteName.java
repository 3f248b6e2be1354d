package org.skep.vocabulary;

/** Names a site: a set of subnets between which traffic is cheap. */
public record SiteName(String value) implements Identifier {
  public SiteName {
    Identifier.check(value);
  }

  @Override
  public String toString() {
    return value;
  }
}
