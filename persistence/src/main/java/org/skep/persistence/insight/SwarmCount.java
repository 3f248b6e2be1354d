package org.skep.persistence.insight;

/** The live members of an overlay. */
public record SwarmCount(long seeds, long leeches) {
  public static final SwarmCount NONE = new SwarmCount(0, 0);
}
