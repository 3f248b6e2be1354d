package org.skep.persistence.database;

import java.util.Optional;

/**
 * Some pages of a table. The busiest tables are swept stretch by stretch, because an index on the
 * expiry would make every renewal write to all of a table's indexes.
 */
public record Stretch(long firstPage) {
  public static final Stretch FIRST = new Stretch(0);

  /** A mebibyte: some thousands of rows. */
  private static final int PAGES = 128;

  /** As a {@code tid}, like the end, which is not included. */
  public String start() {
    return "(" + firstPage + ",0)";
  }

  public String end() {
    return "(" + (firstPage + PAGES) + ",0)";
  }

  /** Empty at the end of a table of so many pages. */
  public Optional<Stretch> next(long pages) {
    return Optional.of(new Stretch(firstPage + PAGES)).filter(next -> next.firstPage < pages);
  }
}
