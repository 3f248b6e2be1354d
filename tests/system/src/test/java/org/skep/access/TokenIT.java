package org.skep.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.skep.wire.Names.unique;
import static org.skep.wire.Replies.assertChallenged;
import static org.skep.wire.Replies.assertRefused;
import static org.skep.wire.Replies.texts;

import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.skep.harness.Http;
import org.skep.harness.Reply;
import org.skep.harness.ServerTest;
import org.skep.omp.Overlay;
import org.skep.vocabulary.Role;

/** Issuing, listing and revoking tokens. */
class TokenIT extends ServerTest {
  private final String name = unique("builder");

  @Test
  void aTokenIsShownOnceAndListedWithoutItsSecret() {
    Reply issued = Token.request(admin(), name, "PUBLISHER").expect(200);

    assertThat(issued.at("/name").asText()).isEqualTo(name);
    assertThat(issued.at("/role").asText()).isEqualTo("publisher");
    assertThat(Instant.parse(issued.at("/created").asText())).isAfter(Instant.EPOCH);
    Reply list = admin().get(Token.ALL).expect(200);
    assertThat(texts(list.at("/tokens"), "id")).contains(issued.at("/id").asText());
    assertThat(list.text()).doesNotContain(issued.at("/token").asText());
  }

  @Test
  void aRevokedTokenStopsWorkingAtOnce() {
    Token token = Token.issue(admin(), name, "publisher");
    Overlay overlay = Overlay.open(token.on(anonymous()));

    admin().delete(token.path()).expect(200);

    assertChallenged(token.on(anonymous()).get(overlay.path()));
    assertThat(texts(admin().get(Token.ALL).at("/tokens"), "id")).doesNotContain(token.id());
    assertRefused(admin().delete(token.path()), 404);
  }

  @Test
  void aNewTokenOfTheSameNameOwnsWhatTheOldOneMade() {
    Token old = Token.issue(admin(), name, "publisher");
    Overlay overlay = Overlay.open(old.on(anonymous()));
    Token fresh = Token.issue(admin(), name, "publisher");
    admin().delete(old.path()).expect(200);

    fresh.on(anonymous()).delete(overlay.path()).expect(200);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Bearer made-up", "Bearer", "Basic bm86Ym9keQ=="})
  void badCredentialsAreRefusedEvenWhereNoneAreNeeded(String authorization) {
    assertChallenged(anonymous().header("Authorization", authorization).get(Overlay.ALL));
  }

  @ParameterizedTest
  @EnumSource(names = "ADMIN", mode = EnumSource.Mode.EXCLUDE)
  void onlyAnAdminIssuesAndRevokes(Role role) {
    Token token = Token.issue(admin(), name, role.toString());
    Http holder = token.on(anonymous());

    assertRefused(Token.request(holder, name, "admin"), 403);
    assertRefused(holder.delete(token.path()), 403);
    holder.get(Token.ALL).expect(role == Role.VIEWER ? 200 : 403);
  }

  @Test
  void anOpenServerStillGuardsItsTokens() {
    setting("skep.open", "true");

    assertChallenged(Token.request(anonymous(), name, "peer"));
    assertChallenged(anonymous().get(Token.ALL));
  }

  @Test
  void aBadRequestNamesTheField() {
    assertRefused(Token.request(admin(), name, "queen"), 400, "role", "publisher");
    assertRefused(Token.request(admin(), "admin", "peer"), 400, "name");
    assertRefused(Token.request(admin(), " ", "peer"), 400, "name");
    assertRefused(admin().post(Token.ALL, "{\"name\": \"builder\"}"), 400, "role");
    assertThat(admin().delete(Token.ALL + "/no-such-id").status()).isIn(400, 404);
  }
}
