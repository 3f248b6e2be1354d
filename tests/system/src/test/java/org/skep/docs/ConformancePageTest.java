package org.skep.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.skep.harness.Build;

/** Keeps docs/protocols/conformance.md true to the tests. */
class ConformancePageTest {
  private static final Pattern TEST = Pattern.compile("`([\\w.]+)#(\\w+)`");

  private static final Path ROOT = Build.root();

  @Test
  void listsAll45MessagesAndATestInEachRow() throws IOException {
    List<String> messages = rowsUnder("Message");

    assertThat(messages).hasSize(45).doesNotHaveDuplicates().allMatch(TEST.asPredicate());
    assertThat(rowsUnder("Extended operation")).hasSize(13).allMatch(TEST.asPredicate());
  }

  @Test
  void everyTestThatItNamesExists() throws IOException {
    List<Path> sources = testSources();

    for (MatchResult test : TEST.matcher(page()).results().toList()) {
      String file = test.group(1).replace('.', '/') + ".java";
      List<Path> found = sources.stream().filter(source -> source.endsWith(file)).toList();
      assertThat(found).as(file).hasSize(1);
      assertThat(Files.readString(found.get(0)))
          .as(test.group())
          .containsPattern("@(Parameterized)?Test\\b[^;]*?void " + test.group(2) + "\\(");
    }
  }

  private static List<String> rowsUnder(String heading) throws IOException {
    return Stream.of(page().split("\n\n"))
        .filter(table -> table.startsWith("| " + heading + " |"))
        .flatMap(table -> table.lines().skip(2))
        .toList();
  }

  private static List<Path> testSources() throws IOException {
    try (Stream<Path> server = Files.walk(ROOT.resolve("tests/system/src/test/java"));
        Stream<Path> peer = Files.walk(ROOT.resolve("peer"))) {
      return Stream.concat(server, peer).toList();
    }
  }

  private static String page() throws IOException {
    return Files.readString(ROOT.resolve("docs/protocols/conformance.md"));
  }
}
