package org.skep.web.site;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingLong;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.skep.vocabulary.Refusal;

/**
 * How a file's table is laid out.
 *
 * @param first its header or, if it has none, its first row
 */
record CsvLayout(char separator, CsvRow first, boolean hasHeader, CsvColumns columns) {
  private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');
  private static final Pattern SEPARATOR_LINE =
      Pattern.compile("(?i)\"?sep=([^\"\\r\\n])\"?[,;\\t ]*[\\r\\n]");
  private static final int MAX_TITLE_LINES = 1000;

  /**
   * The row where a table would start with one separator, and the nearest row above it that has
   * several cells.
   */
  private record Start(char separator, CsvRow row, Optional<CsvRow> above) {
    /**
     * No subnet holds a separator, so one that does shows that the row was cut by the wrong one.
     */
    boolean leavesAddressUncut() {
      return row.firstAddress().stream()
          .mapToObj(row::cell)
          .anyMatch(cell -> SEPARATORS.stream().anyMatch(it -> cell.indexOf(it) >= 0));
    }
  }

  /** Chooses the separator that gives the earliest header or row with a subnet. */
  static CsvLayout of(String text) {
    Matcher stated = SEPARATOR_LINE.matcher(TidyText.start(text, CsvRows.LONGEST_ROW));
    // Excel keeps a "sep=" line even when it saves with another separator, so the others are tried
    // too.
    Stream<Character> separators =
        Stream.concat(
            stated.lookingAt() ? Stream.of(stated.group(1).charAt(0)) : Stream.empty(),
            SEPARATORS.stream());
    Start start =
        separators
            .flatMap(separator -> start(text, separator).stream())
            .min(
                comparingLong((Start it) -> it.row().line())
                    .thenComparing(Start::leavesAddressUncut)
                    .thenComparing(it -> -it.row().cells().size()))
            .orElseThrow(() -> noTable(text));
    return CsvColumns.namedBy(start.row())
        .map(columns -> new CsvLayout(start.separator(), start.row(), true, columns))
        .orElseGet(() -> headerless(start));
  }

  private static Optional<Start> start(String text, char separator) {
    CsvRows rows = new CsvRows(text, separator);
    Optional<CsvRow> above = Optional.empty();
    for (int i = 0; i < MAX_TITLE_LINES; i++) {
      Optional<CsvRow> next = nextIfReadable(rows);
      if (next.isEmpty()) {
        break;
      }
      CsvRow row = next.get();
      if (CsvColumns.namedBy(row).isPresent() || row.firstAddress().isPresent()) {
        return Optional.of(new Start(separator, row, above));
      }
      if (row.cells().size() > 1 && !row.isFiller() && !row.cell(0).startsWith("sep=")) {
        above = next;
      }
    }
    return Optional.empty();
  }

  /** Under the wrong separator, quotation marks need not pair up. */
  private static Optional<CsvRow> nextIfReadable(CsvRows rows) {
    try {
      return rows.next();
    } catch (Refusal e) {
      return Optional.empty();
    }
  }

  private static CsvLayout headerless(Start start) {
    // The row above may be a header with unknown headings, or a first row with a bad subnet.
    // Neither may be skipped as a title.
    if (start.above().isPresent()) {
      throw notAHeader(start.above().get());
    }
    CsvRow row = start.row();
    CsvColumns columns = CsvColumns.shownBy(row, row.firstAddress().orElseThrow());
    return new CsvLayout(start.separator(), row, false, columns);
  }

  /** Refuses the file, citing the first line that has several cells, or else the first line. */
  private static Refusal noTable(String text) {
    List<String> lines =
        TidyText.start(text, CsvRows.LONGEST_ROW).lines().limit(MAX_TITLE_LINES).toList();
    return IntStream.range(0, lines.size())
        .mapToObj(i -> new CsvRow(i + 1L, List.of(lines.get(i))))
        .filter(row -> !row.isFiller() && !row.cell(0).startsWith("sep="))
        .min(comparing(row -> SEPARATORS.stream().allMatch(it -> row.cell(0).indexOf(it) < 0)))
        .map(CsvLayout::notAHeader)
        .orElseGet(() -> Refusal.invalid("body", "has no header, such as \"subnet,site\""));
  }

  private static Refusal notAHeader(CsvRow row) {
    return row.refuse(
        "must be a header that names the columns subnet and site, or a row with a subnet, but is "
            + row.quoted());
  }
}
