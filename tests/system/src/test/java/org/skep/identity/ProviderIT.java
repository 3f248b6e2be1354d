package org.skep.identity;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.skep.wire.ReplyChecks.assertRefused;
import static org.skep.wire.ReplyChecks.texts;

import java.io.IOException;
import java.time.Duration;
import java.util.Base64;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.skep.harness.HttpReply;
import org.skep.harness.ServerTest;

class ProviderIT extends ServerTest {
  private IdentityProvider provider;

  @BeforeEach
  void startProvider() throws IOException {
    provider = new IdentityProvider();
    provider.configure(this::setting);
  }

  @AfterEach
  void stopProvider() {
    provider.close();
  }

  @Test
  void aTokenGivesANameAndItsGroupsRoles() {
    HttpReply identity =
        whoami(provider.token(claims -> claims.setStringListClaim("groups", "/skep-admin")))
            .expect(200);

    assertThat(identity.at("/name").asText()).isEqualTo("ada");
    assertThat(texts(identity.at("/roles"))).containsExactly("peer", "admin");
  }

  @Test
  void issuerAudienceAndExpiryAreChecked() {
    assertRefused(
        whoami(provider.token(claims -> claims.setIssuer("http://other.example"))), 401, "issuer");
    assertRefused(whoami(provider.token(claims -> claims.setAudience("payroll"))), 401, "audience");
    assertRefused(
        whoami(provider.token(claims -> claims.setExpirationTimeMinutesInTheFuture(-5))),
        401,
        "expired");
    assertRefused(whoami(provider.token(claims -> claims.unsetClaim("exp"))), 401, "expiry");
  }

  @Test
  void aTokenThatIsUnsignedOrAlteredIsRefused() {
    String[] plain = provider.token(claims -> {}).split("\\.");
    String[] admin =
        provider.token(claims -> claims.setStringListClaim("groups", "skep-admin")).split("\\.");
    String none =
        Base64.getUrlEncoder()
            .withoutPadding()
            .encodeToString("{\"alg\":\"none\"}".getBytes(UTF_8));

    whoami(plain[0] + "." + admin[1] + "." + plain[2]).expect(401);
    whoami(none + "." + admin[1] + ".").expect(401);
  }

  @Test
  void aNewKeyIsFetchedAndTheWithdrawnOneStopsWorking() {
    String before = provider.token(claims -> {});
    whoami(before).expect(200);

    provider.rotate();
    String after = provider.token(claims -> {});

    await().atMost(Duration.ofSeconds(30)).until(() -> whoami(after).status() == 200);
    whoami(before).expect(401);
    provider.close();
    whoami(after).expect(200);
  }

  private HttpReply whoami(String token) {
    return anonymous().bearer(token).get("/admin/whoami");
  }
}
