package org.skep.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.skep.wire.ReplyChecks.assertChallenged;
import static org.skep.wire.ReplyChecks.assertRefused;
import static org.skep.wire.ReplyChecks.texts;
import static org.skep.wire.TestNames.unique;

import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.skep.harness.Http;
import org.skep.harness.HttpReply;
import org.skep.harness.ServerTest;
import org.skep.omp.TestOverlay;
import org.skep.vocabulary.Role;

/** Issuing, listing and revoking tokens. */
class TokenIT extends ServerTest {
  private final String name = unique("builder");

  @Test
  void aTokenIsShownOnceAndListedWithoutItsSecret() {
    HttpReply issued = TestToken.request(admin(), name, "PUBLISHER").expect(200);

    assertThat(issued.at("/name").asText()).isEqualTo(name);
    assertThat(issued.at("/role").asText()).isEqualTo("publisher");
    assertThat(Instant.parse(issued.at("/created").asText())).isAfter(Instant.EPOCH);
    HttpReply list = admin().get(TestToken.ALL).expect(200);
    assertThat(texts(list.at("/tokens"), "id")).contains(issued.at("/id").asText());
    assertThat(list.text()).doesNotContain(issued.at("/token").asText());
  }

  @Test
  void aRevokedTokenStopsWorkingAtOnce() {
    TestToken token = TestToken.issue(admin(), name, "publisher");
    TestOverlay overlay = TestOverlay.open(token.on(anonymous()));

    admin().delete(token.path()).expect(200);

    assertChallenged(token.on(anonymous()).get(overlay.path()));
    assertThat(texts(admin().get(TestToken.ALL).at("/tokens"), "id")).doesNotContain(token.id());
    assertRefused(admin().delete(token.path()), 404);
  }

  @Test
  void aNewTokenOfTheSameNameOwnsWhatTheOldOneMade() {
    TestToken old = TestToken.issue(admin(), name, "publisher");
    TestOverlay overlay = TestOverlay.open(old.on(anonymous()));
    TestToken fresh = TestToken.issue(admin(), name, "publisher");
    admin().delete(old.path()).expect(200);

    fresh.on(anonymous()).delete(overlay.path()).expect(200);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Bearer made-up", "Bearer", "Basic bm86Ym9keQ=="})
  void badCredentialsAreRefusedEvenWhereNoneAreNeeded(String authorization) {
    assertChallenged(anonymous().header("Authorization", authorization).get(TestOverlay.ALL));
  }

  @ParameterizedTest
  @EnumSource(names = "ADMIN", mode = EnumSource.Mode.EXCLUDE)
  void onlyAnAdminIssuesAndRevokes(Role role) {
    TestToken token = TestToken.issue(admin(), name, role.toString());
    Http holder = token.on(anonymous());

    assertRefused(TestToken.request(holder, name, "admin"), 403);
    assertRefused(holder.delete(token.path()), 403);
    holder.get(TestToken.ALL).expect(role == Role.VIEWER ? 200 : 403);
  }

  @Test
  void anOpenServerStillGuardsItsTokens() {
    setting("skep.open", "true");

    assertChallenged(TestToken.request(anonymous(), name, "peer"));
    assertChallenged(anonymous().get(TestToken.ALL));
  }

  @Test
  void aBadRequestNamesTheField() {
    assertRefused(TestToken.request(admin(), name, "queen"), 400, "role", "publisher");
    assertRefused(TestToken.request(admin(), "admin", "peer"), 400, "name");
    assertRefused(TestToken.request(admin(), " ", "peer"), 400, "name");
    assertRefused(admin().post(TestToken.ALL, "{\"name\": \"builder\"}"), 400, "role");
    assertThat(admin().delete(TestToken.ALL + "/no-such-id").status()).isIn(400, 404);
  }
}
