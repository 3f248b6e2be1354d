package org.skep.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.skep.omp.TestOverlay.INFO;
import static org.skep.wire.ReplyChecks.assertPlainBadRequest;
import static org.skep.wire.ReplyChecks.assertRefused;
import static org.skep.wire.ReplyChecks.json;

import java.nio.charset.Charset;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.skep.harness.Http;
import org.skep.harness.HttpReply;
import org.skep.harness.ServerTest;
import org.skep.ocmp.Entry;
import org.skep.omp.TestOverlay;

/** The forms of a request that mean the same, and those that mean nothing. */
class LenientReadingIT extends ServerTest {
  private static final String JOIN = "{\"peer_id\": \"%s\", \"net_info\": {\"port\": 7001}}";

  private TestOverlay overlay;

  @BeforeEach
  void createOverlay() {
    overlay = TestOverlay.open(admin());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        """
        {"peer_information": {"peer_id": "42", "net_info": {"port": 7001, "public": true}}}""",
        """
        {"Peer Information": {"PEER-ID": "42", "net info": {"Port": 7001, "PUBLIC": "TRUE"}}}""",
        """
        {"peer_id": 42, "net_info": {"port": "7001", "public": "yes"}}""",
        """
        {"peer_id": "42", "net_info": {"port": 7001, "public": true,}, "mood": ["calm",],}""",
        """
        {"peer_id": "42", "peer-id": "42", "net_info": {"port": 7001, "public": true}}"""
      })
  void everySpellingOfAJoinMeansTheSame(String join) {
    anonymous().from("127.0.1.1").post(overlay.peers(), join).expect(200);

    assertThat(admin().get(overlay.peer("42")).at("/peer_information/net_info"))
        .isEqualTo(json("{\"ip-address\": \"127.0.1.1\", \"port\": 7001, \"public\": true}"));
  }

  @Test
  void anEnumValueMatchesInAnyCase() {
    TestOverlay keyed =
        TestOverlay.create(admin(), "{\"auth\": {\"closed\": \"auth\", \"auth_key\": 1}}");

    assertThat(admin().get(keyed.path()).at(INFO + "/auth/closed").asText()).isEqualTo("AUTH");
  }

  @ParameterizedTest
  @CsvSource({"UTF-8, false", "UTF-8, true", "UTF-16LE, true", "UTF-16BE, true", "UTF-16LE, false"})
  void aBodyIsInUtf8OrUtf16(Charset charset, boolean marked) {
    String body = (marked ? "\uFEFF" : "") + JOIN.formatted("Bärbel-蜂-🐝");

    anonymous().post(overlay.peers(), body.getBytes(charset)).expect(200);

    assertThat(overlay.members(admin())).containsExactly("Bärbel-蜂-🐝");
  }

  @Test
  void otherBytesAreRefusedAndNotReplaced() {
    byte[] latin1 = JOIN.formatted("Bärbel").getBytes(ISO_8859_1);

    assertRefused(anonymous().post(overlay.peers(), latin1), 400, "UTF-8");

    assertThat(overlay.members(admin())).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "application/x-www-form-urlencoded",
        "text/plain; charset=ISO-8859-1",
        "application/xml",
        "multipart/form-data",
        "application/json; charset=unheard-of",
        "application/json;",
        "json"
      })
  void contentTypeAndAcceptChangeNothing(String type) {
    Http caller = admin().header("Content-Type", type).header("Accept", type);

    HttpReply reply = caller.post(overlay.peers(), JOIN.formatted("ü&%="));

    assertThat(reply.expect(200).header("Content-Type").orElse("")).startsWith("application/json");
    assertThat(overlay.members(caller)).containsExactly("ü&%=");
  }

  @Test
  void http10Works() {
    Http old = anonymous().http10();

    overlay.join(old, "desk-1").expect(200);

    assertThat(overlay.members(old)).containsExactly("desk-1");
    old.delete(overlay.peer("desk-1")).expect(200);
  }

  @Test
  void aTrailingSlashIsOptional() {
    admin().post(TestOverlay.ALL + "/", "{}").expect(200);
    anonymous().post(overlay.peers() + "/", JOIN.formatted("desk-1")).expect(200);
    anonymous().get(overlay.peer("desk-1") + "/").expect(200);
    anonymous().get(Entry.file().register(admin()) + "/").expect(200);
    admin().delete(overlay.path() + "/").expect(200);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a;b=c", "two words", "蜂の巣", "a/b", "50%", "%41", "a+b?c#d", "'; --"})
  void anIdSurvivesInAPath(String id) {
    overlay.join(anonymous(), id).expect(200);

    HttpReply peer = anonymous().get(overlay.peer(id)).expect(200);

    assertThat(peer.at("/peer_information/peer_id").asText()).isEqualTo(id);
    overlay.renew(anonymous(), id).expect(200);
    anonymous().delete(overlay.peer(id)).expect(200);
  }

  @Test
  void anUnescapedSemicolonOrPlusIsPartOfTheId() {
    overlay.join(anonymous(), "a").expect(200);
    overlay.join(anonymous().from("127.0.1.2"), "a;b+c").expect(200);

    admin().delete(overlay.peers() + "/a;b+c").expect(200);

    assertThat(overlay.members(admin())).containsExactly("a");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          peer       | {"peer_id": "a", "peer-id": "b", "net_info": {"port": 1}}
          peer_id    | {"peer_id": "a", "peer_id": "b", "net_info": {"port": 1}}
          peer_id    | {"net_info": {"port": 1}}
          peer_id    | {"peer_id": "", "net_info": {"port": 1}}
          peer_id    | {"peer_id": ["a"], "net_info": {"port": 1}}
          peer_id    | {"peer_id": "a\\u0000b", "net_info": {"port": 1}}
          peer_id    | {"peer_id": "a\\ud800", "net_info": {"port": 1}}
          net_info   | {"peer_id": "a", "net_info": "here"}
          port       | {"peer_id": "a", "net_info": {"port": 0}}
          port       | {"peer_id": "a", "net_info": {"port": 65536}}
          port       | {"peer_id": "a", "net_info": {"port": 80.5}}
          port       | {"peer_id": "a", "net_info": {"port": "http"}}
          public     | {"peer_id": "a", "net_info": {"port": 1, "public": "perhaps"}}
          ip-address | {"peer_id": "a", "net_info": {"port": 1, "ip-address": "192.0.2.256"}}
          JSON       | {"peer_id": "a", "net_info": {"port": 1}
          JSON       | {"peer_id": "a", "net_info": {"port": 1}} and more
          object     | []
          """)
  void aBadJoinNamesTheCauseAndChangesNothing(String blamed, String join) {
    assertRefused(admin().post(overlay.peers(), join), 400, blamed);

    assertThat(overlay.members(admin())).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          expires   | {"expires": -5}
          expires   | {"expires": 0}
          expires   | {"expires": 1e40}
          expires   | {"expires": true}
          closed    | {"auth": {"closed": "ajar"}}
          user-id   | {"auth": {"closed": "YES", "user-id": [null]}}
          index-url | {"index-url": "a\\u0000b"}
          """)
  void aBadOverlayNamesTheFieldOnCreationAndOnUpdate(String field, String element) {
    assertRefused(admin().post(TestOverlay.ALL, element), 400, field);
    assertRefused(overlay.update(admin(), element), 400, field);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          title      | {"title": "a\\u0000b"}
          piece-size | {"piece-size": "large"}
          piece-size | {"piece-size": 0}
          piece-num  | {"piece-num": -1}
          files      | {"files": [null]}
          file-size  | {"files": [{"path": "", "filename": "a", "file-size": -1}]}
          """)
  void aBadEntryNamesTheFieldInPlainText(String field, String fields) {
    assertPlainBadRequest(Entry.file().with(fields).post(admin()), field);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/overlay_networks/a%00b",
        "/overlay_networks/a%FFb",
        "/overlay_networks/%20",
        "/overlay_networks?owner-id=a%00b",
        "/overlay_networks?owner-id=a%FFb",
        "/overlay_networks?limit=1e99",
        "/ixs/title/a%00b",
        "/ixs?after=%00"
      })
  void aBadPathOrQueryIsABadRequest(String target) {
    anonymous().get(target).expect(400);
  }

  @Test
  void anUnknownRouteOrMethodHasAReasonToo() {
    assertRefused(anonymous().get(overlay.path() + "/nothing/here"), 404);
    assertRefused(admin().delete(TestOverlay.ALL), 405);
  }
}
