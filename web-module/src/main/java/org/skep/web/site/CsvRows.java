package org.skep.web.site;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.text.Normalizer;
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
  private static final Pattern INVISIBLE = Pattern.compile("[\u200B\u200E\u200F\u2060\uFEFF]");
  private static final Pattern ODD_SPACE = Pattern.compile("[\\p{Zs}&&[^ ]]");

  /** How a cell is written to keep Excel from taking it for a number or a date. */
  private static final Pattern AS_TEXT = Pattern.compile("^=\"(.*)\"$");

  private final CSVParser parser;
  private final Iterator<CSVRecord> records;

  /** Reads text that has been through {@link #tidy}. */
  CsvRows(String text, char separator) {
    CSVFormat format =
        CSVFormat.RFC4180
            .builder()
            .setDelimiter(separator)
            .setIgnoreSurroundingSpaces(true)
            .setTrailingData(true)
            .get();
    try {
      parser = CSVParser.parse(text, format);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    records = parser.iterator();
  }

  /** Removes what pasting leaves behind and nobody sees. Lines keep their numbers. */
  static String tidy(String text) {
    String visible = ODD_SPACE.matcher(INVISIBLE.matcher(text).replaceAll("")).replaceAll(" ");
    // DOS tools end a file with Ctrl-Z.
    String whole =
        visible.endsWith("\u001A") ? visible.substring(0, visible.length() - 1) : visible;
    return Normalizer.normalize(whole, Normalizer.Form.NFC);
  }

  Optional<CsvRow> next() {
    long line = parser.getCurrentLineNumber() + 1;
    try {
      return records.hasNext() ? Optional.of(row(line, records.next())) : Optional.empty();
    } catch (UncheckedIOException e) {
      throw Refusal.invalid("line " + line, "opens a quotation mark that is never closed");
    }
  }

  private static CsvRow row(long line, CSVRecord record) {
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
