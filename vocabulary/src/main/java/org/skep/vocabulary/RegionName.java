package org.skep.vocabulary;

/** Names a group of sites that are near each other. */
public record RegionName(String value) implements Identifier {
  public RegionName {
    Identifier.check(value);
  }

  @Override
  public String toString() {
    return value;
  }
}
