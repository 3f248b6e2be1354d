package org.skep.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.skep.harness.Build;

/** Follows the links within the manual. Links to other sites are not followed. */
class LinksTest {

  @ParameterizedTest
  @MethodSource("org.skep.docs.Page#all")
  void everyLinkLeadsToAFileAndEveryAnchorToOneHeading(Page page) {
    assertThat(relativeLinks(page))
        .as("the links of %s", page)
        .allSatisfy(
            link -> {
              Path target = target(page, link);
              assertThat(target).isRegularFile();
              if (link.getFragment() != null) {
                assertThat(Page.read(target).anchors()).containsOnlyOnce(link.getFragment());
              }
            });
  }

  @Test
  void theIndexListsEveryPageAndTheReadmeLeadsToTheIndex() throws IOException {
    Page readme = Page.at("README.md");
    Page index = Page.at("docs/README.md");

    assertThat(targets(readme)).contains(index.file());
    assertThat(Page.all())
        .filteredOn(page -> !page.equals(readme) && !page.equals(index))
        .extracting(Page::file)
        .isNotEmpty()
        .isSubsetOf(targets(index));
  }

  @Test
  void everyImageIsShownSomewhere() throws IOException {
    List<Path> used = Page.all().stream().flatMap(page -> targets(page).stream()).toList();

    try (Stream<Path> images = Files.list(Build.root().resolve("docs/images"))) {
      assertThat(images).isSubsetOf(used);
    }
  }

  private static List<URI> relativeLinks(Page page) {
    return page.destinations().stream().map(URI::create).filter(uri -> !uri.isAbsolute()).toList();
  }

  private static List<Path> targets(Page page) {
    return relativeLinks(page).stream().map(link -> target(page, link)).toList();
  }

  private static Path target(Page page, URI link) {
    String path = link.getPath();
    return path.isEmpty() ? page.file() : page.file().resolveSibling(path).normalize();
  }
}
