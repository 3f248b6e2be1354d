package org.skep.ocmp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.skep.wire.ReplyChecks.assertChallenged;
import static org.skep.wire.ReplyChecks.assertPlainBadRequest;
import static org.skep.wire.ReplyChecks.json;
import static org.skep.wire.ReplyChecks.texts;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.skep.harness.HttpReply;
import org.skep.harness.ServerTest;
import org.skep.wire.Race;

/** OCMP_CONTENT_REGISTER, OCMP_CONTENT_UPDATE and OCMP_CONTENT_REMOVE. */
class ContentRegistrationIT extends ServerTest {

  @Test
  void registrationGivesAnIdAndTheFirstVersion() {
    HttpReply reply = Entry.file().post(admin()).expect(200);

    assertThat(reply.at("/content-id").asText()).matches("[0-9a-f-]{36}");
    assertThat(reply.at("/version")).isEqualTo(json("1"));
  }

  @Test
  void anEntryOfAForeignOverlayIsKeptAsSentAndOpenWithoutAuth() {
    Entry entry = Entry.file().with("desc", "Stöcke & 巣箱 <b>'; --");

    JsonNode stored = stored(entry);

    for (String field :
        List.of("title", "owner-id", "overlay-id", "oms-address", "content-type", "desc")) {
      assertThat(stored.path(field).asText()).as(field).isEqualTo(entry.text(field));
    }
    assertThat(stored.at("/auth/closed").asText()).isEqualTo("NO");
    assertThat(stored.at("/files/0/path").asText()).isEqualTo("manuals");
    assertThat(stored.at("/files/0/filename").asText()).isEqualTo("hive.pdf");
    assertThat(stored.at("/files/0/file-size")).isEqualTo(json("20"));
    assertThat(texts(stored.at("/files/0/hashes"), "hash"))
        .containsExactly("first, and no SHA-1", "second");
  }

  @Test
  void fragmentsAreReadAndWrittenUnderBothNames() {
    JsonNode stored =
        stored(
            Entry.file()
                .without("piece-size", "piece-num")
                .with("{\"fragment-size\": 16, \"fragment-num\": 2}"));

    assertThat(List.of(stored.path("piece-size"), stored.path("fragment-size")))
        .containsOnly(json("16"));
    assertThat(List.of(stored.path("piece-num"), stored.path("fragment-num")))
        .containsOnly(json("2"));
  }

  @Test
  void theTwoNamesMustAgree() {
    assertPlainBadRequest(Entry.file().with("{\"fragment-size\": 32}").post(admin()), "-size");
  }

  @ParameterizedTest
  @CsvSource({"16, 16", "2MB, 2048", "256 KiB, 256"})
  void aPieceSizeIsInKibibytesUnlessItHasAUnit(String sent, int kibibytes) {
    assertThat(stored(Entry.file().with("piece-size", sent)).path("piece-size").asInt())
        .isEqualTo(kibibytes);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "title",
        "owner-id",
        "overlay-id",
        "oms-address",
        "piece-size",
        "piece-num",
        "files"
      })
  void aFileEntryNeedsEachMandatoryField(String field) {
    setting("skep.open", "true");

    assertPlainBadRequest(Entry.file().without(field).post(anonymous()), field);
  }

  @Test
  void streamsNeedNoFiles() {
    assertThat(stored(Entry.multimediaStream()).path("content-type").asText()).isEqualTo("stream");
    assertThat(stored(Entry.dataStream()).path("desc").asText()).isEqualTo("hive weights, hourly");
  }

  @Test
  void aMultimediaStreamWithoutATypeIsATransportStream() {
    JsonNode stored = stored(Entry.multimediaStream().without("content-type"));

    assertThat(stored.path("content-type").asText()).isEqualTo("video/MP2T");
  }

  @ParameterizedTest
  @CsvSource({
    "/etc, motd, path",
    "docs/../.., motd, path",
    "'..\\\\up', motd, path",
    "'C:\\\\Users', motd, path",
    "docs, .., filename",
    "'', /motd, filename",
    "'', ../motd, filename"
  })
  void aFileMustStayInsideItsFolder(String path, String filename, String blamed) {
    Entry entry =
        Entry.file()
            .with(
                """
                {"files": [{"path": "%s", "filename": "%s", "file-size": 1, "hashes": []}]}"""
                    .formatted(path, filename));

    assertPlainBadRequest(entry.post(admin()), blamed);
    assertThat(admin().get("/ixs/title/" + entry.text("title")).json()).isEqualTo(json("[]"));
  }

  @Test
  void everyChangeNeedsCredentials() {
    Entry entry = Entry.file();
    String path = entry.register(admin());

    assertChallenged(entry.post(anonymous()));
    assertChallenged(anonymous().put(path, entry.with("title", "Defaced").body()));
    assertChallenged(anonymous().delete(path));

    assertThat(admin().get(path).expect(200).at("/version").asInt()).isOne();
  }

  @Test
  void anUpdateNamesTheNextVersionOrNoneAndKeepsWhatItLeavesOut() {
    Entry entry = Entry.file();
    String path = entry.register(admin());

    HttpReply second =
        admin().put(path, entry.with("{\"version\": 2, \"desc\": \"revised\"}").body());
    HttpReply third = admin().put(path, entry.with("title", "Renamed").body());

    assertThat(second.expect(200).at("/version").asInt()).isEqualTo(2);
    assertThat(third.expect(200).at("/version").asInt()).isEqualTo(3);
    assertThat(path).endsWith("/" + third.at("/content-id").asText());
    HttpReply stored = admin().get(path);
    assertThat(stored.at("/title").asText()).isEqualTo("Renamed");
    assertThat(stored.at("/desc").asText()).isEqualTo("revised");
  }

  @ParameterizedTest
  @ValueSource(strings = {"owner-id", "files", "piece-num"})
  void anUpdateOfAFileEntryRestatesItsOwnerAndFragments(String field) {
    Entry entry = Entry.file();

    assertPlainBadRequest(admin().put(entry.register(admin()), entry.without(field).body()), field);
  }

  @Test
  void anUpdateReplacesTheFiles() {
    Entry entry = Entry.file();
    String path = entry.register(admin());
    String update =
        """
        {"piece-num": 1, "files": [{"path": "", "filename": "frames.pdf", "file-size": 3,
          "hashes": [{"fragment-id": "0", "hash": "third"}]}]}""";

    admin().put(path, entry.with(update).body()).expect(200);

    HttpReply stored = admin().get(path);
    assertThat(texts(stored.at("/files"), "filename")).containsExactly("frames.pdf");
    assertThat(stored.at("/piece-num").asInt()).isOne();
  }

  @ParameterizedTest
  @CsvSource({"version, 1", "version, 3", "piece-size, 32", "overlay-id, another"})
  void anUpdateWithAnotherVersionPieceSizeOrOverlayChangesNothing(String field, String value) {
    Entry entry = Entry.file();
    String path = entry.register(admin());
    JsonNode before = admin().get(path).json();

    assertPlainBadRequest(
        admin().put(path, entry.with("desc", "x").with(field, value).body()), field);

    assertThat(admin().get(path).json()).isEqualTo(before);
  }

  @Test
  void ofSimultaneousUpdatesToOneVersionExactlyOneWins() {
    String path = Entry.dataStream().register(admin());
    String update = "{\"owner-id\": \"studio\", \"version\": 2, \"desc\": \"%d\"}";

    List<Integer> statuses = Race.of(8, n -> admin().put(path, update.formatted(n)).status());

    assertThat(statuses).containsOnly(200, 400).containsOnlyOnce(200);
    HttpReply stored = admin().get(path);
    assertThat(stored.at("/version").asInt()).isEqualTo(2);
    assertThat(stored.at("/desc").asText()).isEqualTo(String.valueOf(statuses.indexOf(200)));
  }

  @Test
  void aRemovedEntryIsGone() {
    String path = Entry.file().register(admin());

    admin().delete(path).expect(200);

    admin().get(path).expect(404);
    admin().put(path, Entry.RENAME).expect(404);
    admin().delete(path).expect(404);
  }

  @Test
  void aRemovalOfSomethingThatCannotBeAnIdIsABadRequest() {
    assertPlainBadRequest(admin().delete("/ixs/" + "a".repeat(257)), "content id", "256");
  }

  @Test
  void theReplySaysWhyAnEntryHasNoTorrent() {
    String file =
        "{\"filename\": \"f%1$d\", \"path\": \"\", \"file-size\": 1, \"file-bytes\": 1000,"
            + " \"hashes\": [{\"fragment-id\": \"%1$d\", \"hash\": \"%1$040d\"}]}";
    Entry entry =
        Entry.file().with("{\"files\": [%s, %s]}".formatted(file.formatted(0), file.formatted(1)));

    assertThat(entry.post(admin()).expect(200).at("/no-torrent").asText()).contains("file by file");
  }

  private JsonNode stored(Entry entry) {
    return anonymous().get(entry.register(admin())).expect(200).json();
  }
}
