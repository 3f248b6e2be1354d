package org.skep.persistence.database;

import java.util.Optional;

/**
 * Some pages of a table. The busiest tables are swept stretch by stretch, because an index on the
 * expiry would make every renewal write to all of a table's indexes.
 */
public record PageRange(long firstPage) {
  public static final PageRange FIRST = new PageRange(0);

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
  public Optional<PageRange> next(long pages) {
    return Optional.of(new PageRange(firstPage + PAGES)).filter(next -> next.firstPage < pages);
  }
}
