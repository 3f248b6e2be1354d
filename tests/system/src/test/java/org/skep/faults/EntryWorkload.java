package org.skep.faults;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.skep.harness.Http;
import org.skep.harness.HttpReply;
import org.skep.ocmp.Entry;
import org.skep.wire.ReplyChecks;

/** OCMP: each request registers an entry, whose files are rows of their own. */
final class EntryWorkload implements Workload {
  private final Http http;

  EntryWorkload(Http http) {
    this.http = http;
  }

  @Override
  public HttpReply send(String caller, int number) {
    return Entry.file().with("owner-id", caller).with("title", "Part " + number).post(http);
  }

  @Override
  public int applied(String caller, int sent) {
    List<JsonNode> entries =
        ReplyChecks.pages(http, "/ixs/owner-id/" + caller).stream()
            .flatMap(page -> page.json().valueStream())
            .toList();
    assertThat(entries).allSatisfy(entry -> assertThat(entry.at("/files/0/hashes")).hasSize(2));
    List<String> titles = entries.stream().map(entry -> entry.path("title").asText()).toList();
    assertThat(titles).doesNotHaveDuplicates();
    return Workload.unbroken(sent, number -> titles.contains("Part " + number));
  }
}
