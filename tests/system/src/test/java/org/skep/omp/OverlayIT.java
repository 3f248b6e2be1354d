package org.skep.omp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.skep.omp.TestOverlay.ALL;
import static org.skep.omp.TestOverlay.INFO;
import static org.skep.wire.ReplyChecks.assertChallenged;
import static org.skep.wire.ReplyChecks.assertRefused;
import static org.skep.wire.ReplyChecks.json;
import static org.skep.wire.ReplyChecks.pages;
import static org.skep.wire.ReplyChecks.texts;
import static org.skep.wire.TestNames.unique;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.skep.harness.Http;
import org.skep.harness.HttpReply;
import org.skep.harness.ServerTest;
import org.skep.vocabulary.Role;
import org.skep.wire.Race;

/** OMP_CREATE, OMP_UPDATE, OMP_TERMINATE and OMP_QUERY_OVERLAY. */
class OverlayIT extends ServerTest {
  private static final String IDS = "/overlay_network_list/overlay_network_id";

  @Test
  void creationAnswersWithTheOverlayAndItsIdUnderBothNames() {
    HttpReply reply =
        admin()
            .post(
                ALL,
                """
                {"overlay_network_information": {
                  "version": 1, "owner-id": "studio", "expires": 45,
                  "index-url": "https://index.example/ixs/7", "auth": {"closed": "NO"}}}""");

    JsonNode overlay = reply.expect(200).at(INFO);
    assertThat(overlay.path("overlay-network-id").asText()).matches("[0-9a-f-]{36}");
    assertThat(overlay.get("overlay_network_id")).isEqualTo(overlay.get("overlay-network-id"));
    assertThat(overlay.get("version")).isEqualTo(json("1"));
    assertThat(overlay.get("expires")).isEqualTo(json("45"));
    assertThat(overlay.path("owner-id").asText()).isEqualTo("studio");
    assertThat(overlay.path("index-url").asText()).isEqualTo("https://index.example/ixs/7");
  }

  @Test
  void anOverlayIsOpenWithLeasesOfTwoMinutesAndNamedAfterItsCreatorByDefault() {
    String name = unique("maker");
    TestOverlay overlay = TestOverlay.create(user(name, Role.PUBLISHER), "{}");

    JsonNode stored = anonymous().get(overlay.path()).expect(200).at(INFO);
    assertThat(stored.path("expires").asInt()).isEqualTo(120);
    assertThat(stored.at("/auth/closed").asText()).isEqualTo("NO");
    assertThat(stored.path("owner-id").asText()).isEqualTo(name);
  }

  @Test
  void creationNeedsCredentials() {
    assertChallenged(anonymous().post(ALL, "{\"owner-id\": \"studio\"}"));
  }

  @Test
  void anAnonymousCreatorMustGiveAnOwnerId() {
    setting("skep.open", "true");

    assertRefused(anonymous().post(ALL, "{\"expires\": 30}"), 400, "owner-id");
  }

  @Test
  void aReplacedActivityServerIsPointedOut() {
    String asking = "{\"pam_conf\": {\"pam_enabled\": true, \"pams_url\": \"%s\"}}";

    assertThat(admin().post(ALL, asking.formatted("http://pams.invalid/")).at("/note").asText())
        .contains("pams.invalid", "is not used");
    assertThat(
            admin().post(ALL, asking.formatted(base() + "/pams/")).expect(200).json().has("note"))
        .isFalse();
  }

  @Test
  void anOverlayThatAsksForActivityReportsIsToldWhereAndHowOften() {
    HttpReply reply = admin().post(ALL, "{\"pam_conf\": {\"pam_enabled\": \"TRUE\"}}").expect(200);

    assertThat(reply.at(INFO + "/pam_conf/pam_enabled")).isEqualTo(json("true"));
    assertThat(reply.at(INFO + "/pam_conf/pams_url").asText())
        .isEqualTo(base().resolve("/pams/").toString());
    assertThat(reply.at(INFO + "/pam_conf/report_interval").asInt()).isPositive();
  }

  @Test
  void statusIsWrittenInsideAndBesideTheElementWithTimesInUtc() {
    TestOverlay overlay = TestOverlay.open(admin());
    overlay.join(anonymous(), "desk-1").expect(200);

    HttpReply reply = anonymous().get(overlay.path()).expect(200);

    JsonNode status = reply.at("/overlay_status");
    assertThat(reply.at(INFO + "/status")).isEqualTo(status);
    assertThat(status.get("num-of-seed")).isEqualTo(json("0"));
    assertThat(status.get("num-of-leech")).isEqualTo(json("1"));
    String start = status.path("time-of-start").asText();
    String activity = status.path("time-of-last-activity").asText();
    assertThat(List.of(start, activity)).allMatch(time -> time.endsWith("Z"));
    assertThat(Instant.parse(activity)).isAfterOrEqualTo(Instant.parse(start));
  }

  @Test
  void aQueryNeedsCredentialsWhenAnonymousCallersHaveNoRole() {
    TestOverlay overlay = TestOverlay.open(admin());
    setting("skep.anonymous-roles", "none");

    assertChallenged(anonymous().get(overlay.path()));
    assertChallenged(anonymous().get(ALL));
  }

  @Test
  void anUnknownOverlayIsNotFound() {
    TestOverlay unknown = new TestOverlay(unique("nowhere"));

    assertRefused(anonymous().get(unknown.path()), 404, unknown.id());
    assertRefused(unknown.update(admin(), "{\"expires\": 9}"), 404, unknown.id());
    assertRefused(admin().delete(unknown.path()), 404, unknown.id());
  }

  @Test
  void anUpdateRaisesTheVersionAndKeepsWhatItLeavesOut() {
    TestOverlay overlay = TestOverlay.expiring(admin(), 45);

    overlay.update(admin(), "{\"version\": 2, \"index-url\": \"http://a.example/\"}").expect(200);
    overlay.update(admin(), "{\"owner-id\": \"workshop\"}").expect(200);

    JsonNode stored = admin().get(overlay.path()).at(INFO);
    assertThat(stored.path("version").asInt()).isEqualTo(3);
    assertThat(stored.path("expires").asInt()).isEqualTo(45);
    assertThat(stored.path("index-url").asText()).isEqualTo("http://a.example/");
    assertThat(stored.path("owner-id").asText()).isEqualTo("workshop");
  }

  @Test
  void anUpdateThatNamesAnyVersionButTheNextChangesNothing() {
    TestOverlay overlay = TestOverlay.expiring(admin(), 45);

    assertRefused(overlay.update(admin(), "{\"version\": 1, \"expires\": 9}"), 409, "version");
    assertRefused(overlay.update(admin(), "{\"version\": 3, \"expires\": 9}"), 409, "version");

    JsonNode stored = admin().get(overlay.path()).at(INFO);
    assertThat(stored.path("version").asInt()).isEqualTo(1);
    assertThat(stored.path("expires").asInt()).isEqualTo(45);
  }

  @Test
  void ofSimultaneousUpdatesToOneVersionExactlyOneWins() {
    TestOverlay overlay = TestOverlay.open(admin());
    String update = "{\"version\": 2, \"expires\": %d}";

    List<Integer> statuses =
        Race.of(8, runner -> overlay.update(admin(), update.formatted(100 + runner)).status());

    assertThat(statuses).containsOnly(200, 409).containsOnlyOnce(200);
    JsonNode stored = admin().get(overlay.path()).at(INFO);
    assertThat(stored.path("version").asInt()).isEqualTo(2);
    assertThat(stored.path("expires").asInt()).isEqualTo(100 + statuses.indexOf(200));
  }

  @Test
  void simultaneousUpdatesThatNameNoVersionAllCount() {
    TestOverlay overlay = TestOverlay.open(admin());

    assertThat(Race.of(6, runner -> overlay.update(admin(), "{\"expires\": 60}").status()))
        .containsOnly(200);

    assertThat(admin().get(overlay.path()).at(INFO + "/version").asInt()).isEqualTo(7);
  }

  @Test
  void updateAndTerminationNeedCredentials() {
    TestOverlay overlay = TestOverlay.open(admin());

    assertChallenged(overlay.update(anonymous(), "{\"owner-id\": \"studio\", \"expires\": 9}"));
    assertChallenged(anonymous().delete(overlay.path()));

    assertThat(admin().get(overlay.path()).expect(200).at(INFO + "/version").asInt()).isOne();
  }

  @Test
  void terminationEndsTheOverlayAndItsMemberships() {
    TestOverlay overlay = TestOverlay.open(admin());
    overlay.join(anonymous(), "desk-1").expect(200);

    admin().delete(overlay.path()).expect(200);

    admin().get(overlay.path()).expect(404);
    overlay.renew(anonymous(), "desk-1").expect(404);
    admin().delete(overlay.path()).expect(404);
  }

  @Test
  void overlaysAreListedAllTogetherOrByOwner() {
    String owner = unique("maker");
    TestOverlay theirs = TestOverlay.create(admin(), "{\"owner-id\": \"%s\"}".formatted(owner));
    TestOverlay other = TestOverlay.open(admin());

    assertThat(pages(anonymous(), ALL).stream().flatMap(page -> texts(page.at(IDS)).stream()))
        .contains(theirs.id(), other.id());
    assertThat(texts(anonymous().get(ALL + "?owner-id=" + owner).at(IDS)))
        .containsExactly(theirs.id());
    assertThat(texts(anonymous().get(ALL + "?owner-id=" + unique("nobody")).at(IDS))).isEmpty();
  }

  @Test
  void theLinksOfAPagedListKeepItsConditionAndReachEveryOverlayOnce() {
    String owner = unique("maker");
    Http maker = user(owner, Role.PUBLISHER);
    List<String> made =
        Stream.generate(() -> TestOverlay.create(maker, "{}").id()).limit(5).toList();
    TestOverlay.open(admin());

    List<List<String>> pages =
        pages(anonymous(), ALL + "?limit=2&owner-id=" + owner).stream()
            .map(page -> texts(page.at(IDS)))
            .toList();

    assertThat(pages).extracting(List::size).containsExactly(2, 2, 1);
    assertThat(pages.stream().flatMap(List::stream)).containsExactlyInAnyOrderElementsOf(made);
    assertThat(pages(anonymous(), ALL + "?limit=5&owner-id=" + owner)).hasSize(1);
  }
}
