package org.skep.cli;

import java.util.List;
import org.skep.protocol.ocmp.ContentSummary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "list", description = "List the content that you may see.")
final class ListCommand extends ClientCommand {
  @Option(names = "--json", description = "Print a JSON array.")
  boolean json;

  @Override
  public void run() {
    List<ContentSummary> entries = connect().contents().list();
    if (json) {
      printJson(entries);
    } else if (entries.isEmpty()) {
      err().println("Nothing is published that you may see.");
    } else {
      Table table = new Table("CONTENT-ID", "OWNER", "TITLE");
      entries.forEach(entry -> table.add(entry.contentId(), entry.ownerId(), entry.title()));
      table.print(out());
    }
  }
}
