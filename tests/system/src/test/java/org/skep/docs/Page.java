package org.skep.docs;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.commonmark.node.Code;
import org.commonmark.node.Heading;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import org.commonmark.parser.Parser;
import org.skep.harness.Build;

/** One Markdown file of the manual. */
record Page(Path file, String text) {
  static Page at(String pathInCheckout) {
    return read(Build.root().resolve(pathInCheckout));
  }

  static Page read(Path file) {
    try {
      return new Page(file, Files.readString(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The project's README, and every page under docs/. */
  static List<Page> all() throws IOException {
    try (Stream<Path> files = Files.walk(Build.root().resolve("docs"))) {
      Stream<Page> manual =
          files.filter(file -> file.toString().endsWith(".md")).sorted().map(Page::read);
      return Stream.concat(Stream.of(at("README.md")), manual).toList();
    }
  }

  /** Every element of the page, in reading order. */
  Stream<Node> nodes() {
    return descendants(Parser.builder().build().parse(text));
  }

  /** Where the page's links and images point, as they are written. */
  List<String> destinations() {
    return Stream.concat(
            ofType(Link.class).map(Link::getDestination),
            ofType(Image.class).map(Image::getDestination))
        .toList();
  }

  /** The anchors that GitHub gives the page's headings. */
  List<String> anchors() {
    return ofType(Heading.class)
        .map(heading -> title(heading).toLowerCase(Locale.ROOT))
        .map(title -> title.replaceAll("[^\\p{L}\\p{N} _-]", "").replace(' ', '-'))
        .toList();
  }

  /** The text under a second-level heading, up to the next one. */
  String section(String title) {
    return Stream.of(text.split("(?m)^## "))
        .filter(section -> section.startsWith(title + "\n"))
        .findFirst()
        .orElseThrow(() -> new AssertionError(this + " has no section '" + title + "'"));
  }

  @Override
  public String toString() {
    return Build.root().relativize(file).toString();
  }

  static String title(Heading heading) {
    return descendants(heading).map(Page::literal).collect(Collectors.joining());
  }

  private <T extends Node> Stream<T> ofType(Class<T> type) {
    return nodes().filter(type::isInstance).map(type::cast);
  }

  private static String literal(Node node) {
    if (node instanceof Text words) {
      return words.getLiteral();
    }
    return node instanceof Code code ? code.getLiteral() : "";
  }

  private static Stream<Node> descendants(Node parent) {
    return Stream.iterate(parent.getFirstChild(), Objects::nonNull, Node::getNext)
        .flatMap(child -> Stream.concat(Stream.of(child), descendants(child)));
  }
}
