package org.skep.homp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.skep.homp.Hybrid.json;
import static org.skep.wire.ReplyChecks.assertChallenged;
import static org.skep.wire.ReplyChecks.assertRefused;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.skep.harness.HttpReply;
import org.skep.harness.ServerTest;
import org.skep.vocabulary.Role;
import org.skep.wire.ReplyChecks;
import org.skep.wire.TestNames;

class HybridOverlayIT extends ServerTest {

  @Test
  void creationAsTheTableWritesItIsAnsweredAsTheTableWritesIt() {
    HttpReply created =
        admin()
            .post(
                "/homs",
                json(
                    """
                    {'overlay_info': {'title': 'hive', 'type': 'sub', 'sub-type': 'mesh', 'owner-id': 'queen',
                      'description': 'd', 'heartbeat-interval': 6, 'heartbeat-timeout': 19,
                      'auth': {'type': 'closed', 'admin_key': 'royal', 'access_key': 'wax'},
                      'cr-policy': {'mN_Cache': 8, 'mD_Cache': 30, 'recovery-by': 'pull'},
                      'trans-policy': {'floor': ['any', 1.5]}}}"""))
            .expect(200);

    assertThat(created.at("/overlay/sub-type").asText()).isEqualTo("mesh");
    assertThat(created.at("/overlay/expires").asInt()).isEqualTo(86_400);
    assertThat(created.at("/overlay/auth/access_key").asText()).isEqualTo("wax");
    HttpReply found = new Hybrid("", created.at("/overlay/overlay-id").asText()).query(anonymous());
    assertThat(found.at("/overlay/0/cr-policy"))
        .isEqualTo(
            ReplyChecks.json(json("{'mN_Cache': 8, 'mD_Cache': 30, 'recovery-by': 'pull'}")));
    assertThat(found.at("/overlay/0/trans_policy"))
        .isEqualTo(ReplyChecks.json(json("{'floor': ['any', 1.5]}")));
    assertThat(found.at("/overlay/0/auth")).isEqualTo(ReplyChecks.json(json("{'type': 'closed'}")));
  }

  @Test
  void creationNeedsAPublisherAndSoundFields() {
    assertChallenged(Hybrid.create(anonymous(), "", ""));
    assertRefused(Hybrid.create(admin(), "", "'auth': {'type': 'ajar'}"), 400, "auth.type", "ajar");
    assertRefused(Hybrid.create(admin(), "", "'expires': 99999999"), 400, "expires");
    assertRefused(
        Hybrid.create(admin(), "", "'service-info': {'end-datetime': '20200101000000'}"),
        400,
        "end-datetime");
    assertRefused(admin().post("/homs", json("{'overlay': {'owner-id': 'queen'}}")), 400, "type");
  }

  @Test
  void theHeartbeatRuleIsHeldOnlyOnRequest() {
    String hasty =
        json(
            "{'title': 't', 'type': 'core', 'sub-type': 'tree', 'owner-id': 'q',"
                + " 'heartbeat-interval': 10, 'heartbeat-timeout': 15}");

    admin().post("/homs", hasty).expect(200);
    setting("skep.homp.strict", "true");
    assertRefused(admin().post("/homs", hasty), 400, "heartbeat-interval");
  }

  @Test
  void aQueryMatchesPartOfATitleOrDescriptionInEitherShape() {
    String word = TestNames.unique("clover");
    Hybrid hive = Hybrid.open(admin());
    hive.modify(admin(), "royal", "'title': 'A " + word + "', 'description': 'of " + word + "s'")
        .expect(200);

    assertThat(
            anonymous()
                .get("/homs?title=" + word.toUpperCase(Locale.ROOT))
                .at("/overlay/0/overlay-id")
                .asText())
        .isEqualTo(hive.id());
    assertThat(
            anonymous()
                .get("/homp-2023/homs?description=" + word + "s")
                .at("/0/overlay/overlay-id")
                .asText())
        .isEqualTo(hive.id());
    assertThat(anonymous().get("/homs?title=" + word + "s").text()).isEqualTo("{\"overlay\":[]}");
    assertThat(anonymous().get("/homp-2023/homs?title=" + word + "s").text()).isEqualTo("[]");
  }

  @Test
  void aWrongAdminKeyOrOwnerChangesNothing() {
    Hybrid hive = Hybrid.open(admin());

    assertRefused(hive.modify(admin(), "drone", "'title': 'lost'"), 403, "admin_key");
    assertRefused(admin().delete("/homs", hive.owned("drone", "", "")), 403, "admin_key");
    assertRefused(
        admin().delete("/homs", hive.owned("royal", "", "").replace("queen", "bo")),
        403,
        "owner-id");
    assertRefused(
        hive.modify(user("other", Role.PUBLISHER), "royal", "'title': 'lost'"), 403, "owner");
    assertThat(hive.query(admin()).at("/overlay/0/title").asText()).isEqualTo("hive");
  }

  @Test
  void removalNamesTheOverlayAndTakesItsPeers() {
    Hybrid hive = Hybrid.open(admin());
    hive.join(anonymous(), "ada").expect(200);
    String removal = hive.owned("royal", "", "").replace("queen", "queen;1797000000000001");

    assertThat(admin().delete("/homs", removal).expect(200).at("/overlay/overlay-id").asText())
        .isEqualTo(hive.id());
    hive.refresh(anonymous(), "ada").expect(404);
    admin().delete("/homs", removal).expect(404);
  }

  @Test
  void ownershipPassesToTheNewNameAndKey() {
    setting("skep.open", "true");
    Hybrid hive = Hybrid.open(anonymous());
    String handOver =
        hive.owned("royal", "", "")
            .replaceFirst("}$", json(", 'ownership': {'owner-id': 'heir', 'admin-key': 'new'}}"));

    anonymous().put("/homs", handOver).expect(200);

    hive.modify(anonymous(), "royal", "").expect(403);
    anonymous()
        .from("127.0.5.5")
        .put("/homs", hive.owned("new", "", "").replace("queen", "heir"))
        .expect(200);
  }

  @Test
  void aChannelGetsEveryAttributeAndIsAmendedByItsId() {
    Hybrid hive =
        Hybrid.of(
            admin(),
            "",
            """
            'auth': {'admin_key': 'royal'}, 'service-info': {'channel-list': [
              {'channel-id': 'talk', 'channel-type': 'audio', 'channel-attribute': {'sample-rate': 48000}},
              {'channel-id': 'chat', 'channel-type': 'text'}]}""");

    hive.modify(
            admin(),
            "royal",
            "'service-info': {'channel-list': [{'channel-id': 'talk', 'channel-type': '', 'source-list': ['ada']}]}")
        .expect(200);

    assertThat(hive.query(anonymous()).at("/overlay/0/service-info/channel-list"))
        .isEqualTo(
            ReplyChecks.json(
                json(
                    """
                    [{'channel-id': 'talk', 'channel-type': 'audio', 'source-list': ['ada'], 'channel-attribute':
                       {'codec': '', 'sample-rate': '48000', 'bitrate': '', 'channel-type': ''}},
                     {'channel-id': 'chat', 'channel-type': 'text', 'channel-attribute': {'format': '', 'encoding': ''}}]
                    """)));
  }

  @Test
  void anOverlayWhoseTimeIsUpIsGoneAndSwept() {
    Hybrid hive = Hybrid.of(admin(), "", "'expires': 1");

    await().atMost(Duration.ofSeconds(60)).until(() -> !isStored(hive));

    assertThat(hive.query(admin()).at("/overlay")).isEmpty();
    hive.join(anonymous(), "late").expect(404);
  }

  @Test
  void nobodyJoinsBeforeTheStart() {
    setting("skep.homp.time-zone", "Asia/Tokyo");
    Hybrid hive = Hybrid.of(admin(), "", "'service-info': {'start-datetime': '20990101090000'}");

    assertRefused(hive.join(anonymous(), "early"), 401, "2099-01-01T00:00:00Z");
    assertThat(hive.query(admin()).at("/overlay/0/service-info/end-datetime").asText())
        .isEqualTo("20990102090000");
  }

  private boolean isStored(Hybrid hive) throws SQLException {
    try (Connection database = database();
        PreparedStatement query =
            database.prepareStatement("select from hybrid_overlay where id = ?")) {
      query.setString(1, hive.id());
      return query.executeQuery().next();
    }
  }
}
