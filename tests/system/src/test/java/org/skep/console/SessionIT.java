package org.skep.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.skep.wire.ReplyChecks.texts;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.skep.harness.Http;
import org.skep.harness.HttpReply;
import org.skep.harness.ServerTest;
import org.skep.vocabulary.Role;
import org.skep.wire.TestNames;

/** The console's routes and their guards, without a browser. */
class SessionIT extends ServerTest {

  @Test
  void theCookieIsHiddenFromScriptsAndOtherSitesAndChangesNeedTheConsolesHeader() {
    String cookie =
        admin().post("/admin/session", "").expect(200).header("Set-Cookie").orElseThrow();
    assertThat(cookie).containsIgnoringCase("HttpOnly").containsIgnoringCase("SameSite=Strict");
    Http browser = anonymous().header("Cookie", cookie.split(";")[0]);
    Map<String, String> token = Map.of("name", TestNames.unique("t"), "role", "peer");

    browser.get("/admin/tokens").expect(200);
    browser.post("/admin/tokens", token).expect(401);
    Http console = browser.header("Skep-Console", "1");
    console.post("/admin/tokens", token).expect(200);
    console.post("/overlay_networks", "{}").expect(401);
    console.post("/admin/session", "").expect(401);

    console.delete("/admin/session").expect(200);
    browser.get("/admin/tokens").expect(401);
  }

  @Test
  void aViewersSessionChangesNothingAndEndsWithItsToken() {
    HttpReply token =
        admin()
            .post("/admin/tokens", Map.of("name", TestNames.unique("v"), "role", "viewer"))
            .expect(200);
    String cookie =
        anonymous()
            .bearer(token.at("/token").asText())
            .post("/admin/session", "")
            .header("Set-Cookie")
            .orElseThrow();
    Http console = anonymous().header("Cookie", cookie.split(";")[0]).header("Skep-Console", "1");
    String own = "/admin/tokens/" + token.at("/id").asText();

    console.get("/admin/insight/overview").expect(200);
    console.delete(own).expect(403);
    admin().delete(own).expect(200);

    console.get("/admin/insight/overview").expect(401);
    user(TestNames.unique("p"), Role.PEER).post("/admin/session", "").expect(403);
  }

  @Test
  void aCallbackThatThisBrowserDidNotBeginSignsNobodyIn() {
    HttpReply reply =
        anonymous()
            .header("Cookie", "skep-sign-in=mine")
            .get("/admin/session/callback?state=theirs&code=1")
            .expect(303);

    assertThat(reply.header("Location").orElseThrow()).endsWith("refused=provider");
    assertThat(reply.header("Set-Cookie").orElseThrow()).doesNotContain("skep-session");
  }

  @Test
  void theFilesComeWithAStrictPolicyAndNothingElseIsServed() {
    assertThat(
            anonymous()
                .get("/console/")
                .expect(200)
                .header("Content-Security-Policy")
                .orElseThrow())
        .startsWith("default-src 'none'")
        .doesNotContain("unsafe", "http");
    anonymous().get("/console/META-INF/persistence.xml").expect(404);
  }

  @Test
  void aFileThatPeersWaitForWithoutASeedNeedsAttentionAndItsTitleIsInertInTheCsv() {
    String title = TestNames.unique("=1+1;");
    String overlay =
        admin()
            .post("/overlay_networks", "{}")
            .at("/overlay_network_information/overlay_network_id")
            .asText();
    admin()
        .post(
            "/ixs",
            Map.of(
                "title",
                title,
                "owner-id",
                "o",
                "overlay-id",
                overlay,
                "oms-address",
                "here",
                "piece-size",
                16,
                "piece-num",
                1,
                "content-type",
                "file",
                "files",
                List.of(Map.of("filename", "f", "file-size", 1))))
        .expect(200);
    IntStream.range(0, 3)
        .forEach(
            n ->
                anonymous()
                    .post("/overlay_networks/" + overlay + "/peer", Map.of("peer_id", n))
                    .expect(200));

    assertThat(texts(admin().get("/admin/insight/overview").expect(200).at("/attention"), "text"))
        .contains(title + " has no seed, with 3 waiting for it");
    assertThat(admin().get("/admin/usage/contents.csv").expect(200).text())
        .contains("\"'" + title + "\",0,0,0");
  }
}
