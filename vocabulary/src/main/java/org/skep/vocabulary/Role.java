package org.skep.vocabulary;

import java.util.Locale;

/** What a caller may do. */
public enum Role {
  /** Finds open content; joins, renews, reports and leaves as itself. */
  PEER,
  /** A peer that also creates overlays and index entries, and changes its own. */
  PUBLISHER,
  /** A peer that also registers a cache or relay server and reports on it. */
  EDGE,
  /** Sees everything and changes nothing. */
  VIEWER,
  /** Changes everything. */
  ADMIN;

  public boolean includes(Role other) {
    return this == other || this == ADMIN || (other == PEER && this != VIEWER);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
