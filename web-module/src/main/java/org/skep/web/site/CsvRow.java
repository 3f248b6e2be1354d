package org.skep.web.site;

import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Text;

/**
 * One row of a table, without the empty cells at its end.
 *
 * @param line where it starts in the file, from 1
 */
record CsvRow(long line, List<String> cells) {
  /**
   * The pattern is loose on purpose, so that a mistyped subnet is refused instead of being skipped
   * as a title.
   */
  private static final Pattern ADDRESS =
      Pattern.compile(
          "(\\d+\\.){3}.*|\\d+\\.[\\d.]* ?/.*|(?>[\\p{XDigit}:]*?::)[\\p{XDigit}:./ ]*"
              + "|(\\p{XDigit}{1,4}:){3}.*");

  private static final Pattern DECORATION = Pattern.compile("[- ]*|```\\w*");

  static boolean resemblesAddress(String cell) {
    return ADDRESS.matcher(cell).matches();
  }

  /** Empty for a column that the row does not reach. */
  String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  OptionalInt firstAddress() {
    return IntStream.range(0, cells.size()).filter(i -> resemblesAddress(cell(i))).findFirst();
  }

  /** A blank row, a rule, a code fence, or a comment such as PowerShell's {@code #TYPE}. */
  boolean isFiller() {
    if (cell(0).startsWith("#")) {
      return firstAddress().isEmpty() && cells.stream().noneMatch(CsvRow::isSpreadsheetError);
    }
    return cells.stream().allMatch(cell -> DECORATION.matcher(cell).matches());
  }

  static boolean isSpreadsheetError(String cell) {
    return Set.of("#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NULL!", "#NV").contains(cell);
  }

  String place() {
    return "line " + line;
  }

  Refusal refuse(String cause) {
    return Refusal.invalid(place(), cause);
  }

  String quoted() {
    return Text.quote(String.join(", ", cells));
  }
}
