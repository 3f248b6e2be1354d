package org.skep.web.site;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.skep.vocabulary.Refusal;

/** Splits text into rows of tidy cells. */
final class CsvRows {
  static final int LONGEST_ROW = 65_536;

  /** The parser never reads this many characters beyond its current row. */
  private static final int READ_AHEAD = 32_768;

  /** How a cell is written to keep Excel from taking it for a number or a date. */
  private static final Pattern AS_TEXT = Pattern.compile("^=\"(.*)\"$");

  private final TidyText source;
  private final CSVParser parser;
  private final Iterator<CSVRecord> records;

  CsvRows(String text, char separator) {
    CSVFormat format =
        CSVFormat.RFC4180
            .builder()
            .setDelimiter(separator)
            .setIgnoreSurroundingSpaces(true)
            .setTrailingData(true)
            .get();
    source = new TidyText(text);
    try {
      parser = CSVParser.parse(source, format);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    records = parser.iterator();
  }

  Optional<CsvRow> next() {
    long line = parser.getCurrentLineNumber() + 1;
    source.allow(LONGEST_ROW + READ_AHEAD);
    try {
      return records.hasNext() ? Optional.of(row(line, records.next())) : Optional.empty();
    } catch (UncheckedIOException e) {
      throw e.getCause() instanceof TidyText.Overrun
          ? tooLong(line)
          : Refusal.invalid("line " + line, "opens a quotation mark that is never closed");
    }
  }

  private static Refusal tooLong(long line) {
    return Refusal.invalid(
        "line " + line,
        "has more than %s characters, or opens a quotation mark that is never closed"
            .formatted(LONGEST_ROW));
  }

  private static CsvRow row(long line, CSVRecord record) {
    if (record.stream().mapToInt(String::length).sum() + record.size() - 1 > LONGEST_ROW) {
      throw tooLong(line);
    }
    List<String> cells = record.stream().map(CsvRows::cell).toList();
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    return new CsvRow(line, cells.subList(0, width));
  }

  private static String cell(String raw) {
    return AS_TEXT.matcher(raw).replaceFirst("$1").strip();
  }
}
