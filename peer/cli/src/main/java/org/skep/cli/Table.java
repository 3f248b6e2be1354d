package org.skep.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.skep.vocabulary.Text;

/** Rows in aligned columns. The last column is not padded, so it suits free text. */
final class Table {
  private final List<List<String>> rows = new ArrayList<>();

  Table(String... headings) {
    rows.add(List.of(headings));
  }

  void add(Object... cells) {
    rows.add(Stream.of(cells).map(cell -> Text.printable(cell.toString())).toList());
  }

  void print(PrintWriter out) {
    String format =
        IntStream.range(0, rows.get(0).size() - 1)
            .map(column -> rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(1))
            .mapToObj(width -> "%-" + width + "s  ")
            .collect(Collectors.joining("", "", "%s%n"));
    rows.forEach(row -> out.printf(format, row.toArray()));
  }
}
