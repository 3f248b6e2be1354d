package org.skep.ocmp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.skep.wire.ReplyChecks.assertChallenged;
import static org.skep.wire.ReplyChecks.assertPlainBadRequest;
import static org.skep.wire.ReplyChecks.assertRefused;
import static org.skep.wire.ReplyChecks.pages;
import static org.skep.wire.ReplyChecks.texts;
import static org.skep.wire.TestNames.escaped;
import static org.skep.wire.TestNames.unique;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.skep.harness.ServerTest;

/** OCMP_CONTENT_QUERY. */
class QueryIT extends ServerTest {

  @Test
  void anEntryIsFoundByIdAtEitherPathWithGetOrAnEmptyPut() {
    String id = register(Entry.file());
    JsonNode entry = anonymous().get("/ixs/" + id).expect(200).json();

    assertThat(entry.path("content-id").asText()).isEqualTo(id);
    assertThat(anonymous().get("/ixs/content-id/" + id).json()).isEqualTo(entry);
    assertThat(anonymous().put("/ixs/content-id/" + id).json()).isEqualTo(entry);
    assertThat(anonymous().put("/ixs/" + id).json()).isEqualTo(entry);
  }

  @Test
  void anUnknownIdIsNotFound() {
    String id = unique("nothing");

    assertRefused(anonymous().get("/ixs/" + id), 404, id);
    assertRefused(anonymous().put("/ixs/content-id/" + id), 404, id);
  }

  @ParameterizedTest
  @ValueSource(strings = {"title", "owner-id", "overlay-id"})
  void aSearchGivesAnArrayOfWholeEntries(String field) {
    String value = unique("a b;c/巣");
    String id = register(Entry.file().with(field, value));
    register(Entry.file());
    String search = "/ixs/" + field + "/" + escaped(value);
    JsonNode entry = anonymous().get("/ixs/" + id).json();

    assertThat(anonymous().get(search).expect(200).json()).containsExactly(entry);
    assertThat(anonymous().put(search).expect(200).json()).containsExactly(entry);
    assertThat(found("/ixs?" + field + "=" + escaped(value))).containsExactly(id);
    assertThat(found(search + "-not")).isEmpty();
  }

  @Test
  void aTitleMatchesAnyPartInAnyCase() {
    String word = unique("Überwinterung");
    String id = register(Entry.file().with("title", "Notes on " + word + ", part 2"));

    assertThat(found("/ixs/title/" + escaped(word.toUpperCase(Locale.ROOT)))).containsExactly(id);
    assertThat(found("/ixs/title/" + escaped(word.toLowerCase(Locale.ROOT)))).containsExactly(id);
  }

  @Test
  void wildcardsInATitleAreJustText() {
    String stem = unique("yield");
    String literal = register(Entry.file().with("title", stem + "%_"));
    register(Entry.file().with("title", stem + " by year"));

    assertThat(found("/ixs/title/" + escaped(stem + "%"))).containsExactly(literal);
    assertThat(found("/ixs/title/" + escaped(stem + "_"))).isEmpty();
  }

  @Test
  void theListOfEverythingHasSummariesOnly() {
    Entry entry = Entry.file();
    String id = register(entry);

    assertThat(pages(anonymous(), "/ixs").stream().flatMap(page -> page.json().valueStream()))
        .filteredOn(summary -> summary.path("content-id").asText().equals(id))
        .singleElement()
        .satisfies(
            summary -> {
              assertThat(summary.path("title").asText()).isEqualTo(entry.text("title"));
              assertThat(summary.path("overlay-id").asText()).isEqualTo(entry.text("overlay-id"));
              assertThat(summary.has("files")).isFalse();
            });
    assertThat(anonymous().put("/ixs").expect(200).json())
        .isEqualTo(anonymous().get("/ixs").json());
  }

  @Test
  void pagingReachesEveryOpenEntryOncePastClosedOnes() {
    String owner = unique("a maker");
    Entry open = Entry.file().with("owner-id", owner);
    Entry closed = open.with("{\"auth\": {\"closed\": \"KEY\", \"key\": \"propolis\"}}");
    List<String> ids = Stream.generate(() -> register(open)).limit(5).toList();
    Stream.generate(() -> closed).limit(5).forEach(this::register);

    List<List<String>> pages =
        pages(anonymous(), "/ixs/owner-id/" + escaped(owner) + "?limit=2").stream()
            .map(page -> texts(page.json(), "content-id"))
            .toList();

    assertThat(pages).allSatisfy(page -> assertThat(page).hasSizeLessThanOrEqualTo(2));
    assertThat(pages.stream().flatMap(List::stream)).containsExactlyInAnyOrderElementsOf(ids);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "-1", "many"})
  void aBadLimitIsRefused(String limit) {
    assertPlainBadRequest(anonymous().get("/ixs?limit=" + limit), "limit");
  }

  @Test
  void aQueryNeedsCredentialsWhenAnonymousCallersHaveNoRole() {
    String id = register(Entry.file());
    setting("skep.anonymous-roles", "none");

    assertChallenged(anonymous().get("/ixs/" + id));
    assertChallenged(anonymous().get("/ixs"));
  }

  private String register(Entry entry) {
    return entry.post(admin()).expect(200).at("/content-id").asText();
  }

  private List<String> found(String search) {
    return texts(anonymous().get(search).expect(200).json(), "content-id");
  }
}
