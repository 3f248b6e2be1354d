package org.skep.persistence.database;

import java.util.Optional;

/**
 * A range of a table's disk pages. The busiest tables are swept range by range, because an index on
 * the expiry would make every renewal write to all of the table's indexes.
 */
public record PageRange(long firstPage) {
  public static final PageRange FIRST = new PageRange(0);

  /** This many pages are one mebibyte, or some thousands of rows. */
  private static final int PAGES = 128;

  /** Returns the start of the range as a {@code tid}. The start is included and the end is not. */
  public String start() {
    return "(" + firstPage + ",0)";
  }

  public String end() {
    return "(" + (firstPage + PAGES) + ",0)";
  }

  /** Returns the next range, or empty at the end of a table with this many pages. */
  public Optional<PageRange> next(long pages) {
    return Optional.of(new PageRange(firstPage + PAGES)).filter(next -> next.firstPage < pages);
  }
}
