package org.skep.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.Node;

/** A guide's shell blocks, which a test takes in the order in which a reader meets them. */
final class Guide {
  private record Step(String heading, Block block) {}

  private final Deque<Step> steps = new ArrayDeque<>();

  Guide(Page page) {
    String heading = "";
    for (Node node : page.nodes().toList()) {
      if (node instanceof Heading next) {
        heading = Page.title(next);
      } else if (node instanceof FencedCodeBlock code) {
        add(heading, code);
      }
    }
  }

  /** Takes the blocks that are left, up to the last one under this heading. */
  List<Block> through(String heading) {
    assertThat(steps).extracting(Step::heading).contains(heading);
    List<Block> blocks = new ArrayList<>();
    while (steps.stream().anyMatch(step -> step.heading().equals(heading))) {
      blocks.add(steps.removeFirst().block());
    }
    return blocks;
  }

  /** Takes all the blocks that are left. */
  List<Block> rest() {
    return through(steps.getLast().heading());
  }

  private void add(String heading, FencedCodeBlock code) {
    if (code.getInfo().equals("sh")) {
      steps.add(new Step(heading, new Block(code.getLiteral(), List.of())));
      return;
    }
    assertThat(code.getInfo()).as("the language of a block under '%s'", heading).isEqualTo("text");
    Step printer = steps.removeLast();
    List<String> promised = new ArrayList<>(printer.block().promised());
    promised.addAll(code.getLiteral().lines().toList());
    steps.add(new Step(printer.heading(), new Block(printer.block().commands(), promised)));
  }
}
