package org.skep.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.skep.wire.ReplyChecks.texts;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.skep.harness.Http;
import org.skep.harness.HttpReply;
import org.skep.harness.ServerTest;
import org.skep.vocabulary.Role;
import org.skep.wire.TestNames;

class AuditIT extends ServerTest {

  @Test
  void saysWhoCreatedChangedWasRefusedAndRemoved() {
    String name = TestNames.unique("ada");
    Http ada = user(name, Role.PUBLISHER);
    String id =
        ada.post(
                "/overlay_networks",
                "{\"auth\": {\"closed\": \"AUTH\", \"auth-key\": \"propolis\"}}")
            .at("/overlay_network_information/overlay_network_id")
            .asText();
    String path = "/overlay_networks/" + id;
    ada.put(path, "{\"expires\": 9}").expect(200);
    ada.put(path, "{\"version\": 99}").expect(409);
    anonymous().from("127.0.7.1").delete(path + "?auth-key=propolis").expect(401);
    ada.delete(path).expect(200);

    HttpReply trail =
        user(TestNames.unique("auditor"), Role.VIEWER).get("/admin/audit?q=" + id).expect(200);

    assertThat(texts(trail.at("/events"), "verb"))
        .containsExactly("removed", "refused", "changed", "created");
    assertThat(trail.at("/events/0/actor").asText()).isEqualTo(name);
    assertThat(trail.at("/events/1/address").asText()).isEqualTo("127.0.7.1");
    assertThat(trail.at("/events/1/subject").asText()).isEqualTo("DELETE " + path);
    assertThat(trail.text()).doesNotContain("propolis");
  }

  @Test
  void notesTokensWithoutTheirSecretsAndIsForOperators() {
    String name = TestNames.unique("bo");
    HttpReply token =
        admin().post("/admin/tokens", Map.of("name", name, "role", "peer")).expect(200);

    HttpReply trail = admin().get("/admin/audit?q=" + name).expect(200);

    assertThat(texts(trail.at("/events"), "topic")).containsExactly("token");
    assertThat(trail.text()).doesNotContain(token.at("/token").asText());
    anonymous().bearer(token.at("/token").asText()).get("/admin/audit").expect(403);
  }
}
