package org.skep.pamp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.skep.pamp.Pams.body;
import static org.skep.wire.ReplyChecks.assertRefused;
import static org.skep.wire.ReplyChecks.texts;
import static org.skep.wire.TestNames.unique;

import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.skep.harness.HttpReply;
import org.skep.harness.ServerTest;
import org.skep.ocmp.Entry;
import org.skep.omp.TestOverlay;

/** A user's class decides how close to a stream's live edge it is served (8.2.5). */
class ServiceClassIT extends ServerTest {
  private Pams pams;

  @BeforeEach
  void createOverlay() {
    setting("skep.stream.class-lag", "3");
    pams = new Pams(TestOverlay.open(admin()).id());
  }

  @Test
  void aTokensClassChoosesPeersAndFragments() {
    relay("STREAM");

    TestPeer first = viewer(1);
    TestPeer second = viewer(2);

    assertThat(first.given()).startsWith("at-100");
    assertThat(first.advised()).containsExactly(100L, 99L, 98L);
    assertThat(second.given()).startsWith("at-97", "at-100");
    assertThat(second.advised()).containsExactly(97L, 96L, 95L);
  }

  @Test
  void aUserWithoutAClassHasTheDefault() {
    relay("STREAM");
    TestPeer guest = pams.peer(anonymous(), "guest").joined();

    assertThat(guest.given()).containsExactly("at-94", "at-97", "at-100");
    assertThat(guest.advised()).containsExactly(94L, 93L, 92L);

    setting("skep.stream.default-class", "1");
    assertThat(guest.advised()).startsWith(100L);
  }

  @Test
  void aStreamEntryMakesItsOverlayAStream() {
    pams = Pams.local(admin());
    Entry.multimediaStream().with("overlay-id", pams.id()).register(admin());
    addRelays();

    assertThat(viewer(2).advised()).containsExactly(97L, 96L, 95L);
  }

  @Test
  void anOverlayServerStatesTheClassInItsQuery() {
    relay("STREAM");

    HttpReply reply = pams.query(admin(), "'service_class': 2").expect(200);

    assertThat(texts(reply.at("/peer_list/peers"))).startsWith("at-97", "at-100");
    assertThat(TestPeer.numbers(reply.at("/peer_list/fragment_list/fragment")))
        .containsExactly(97L, 96L, 95L);
  }

  @Test
  void theClassMeansNothingForAFile() {
    relay("FILE");

    assertThat(viewer(2).advised()).containsExactlyInAnyOrder(95L, 96L, 97L, 98L, 99L, 100L);
  }

  @Test
  void aFlaggedPeerDoesNotMoveTheLiveEdge() {
    relay("STREAM");
    TestPeer receiver = pams.peer(anonymous(), "receiver").joined().registered();
    TestPeer boaster = pams.peer(anonymous(), "boaster").joined().registered().holds(0, 5000);
    boaster.reports(TestPeer.sent("receiver", 1, 2, 3));
    receiver.reports("'downloaded': 0");

    assertThat(viewer(1).advised()).startsWith(100L);
  }

  @Test
  void theClassIsAPropertyOfTheToken() {
    String name = unique("viewer");
    assertThat(token(name, 2).expect(200).at("/service_class").asInt()).isEqualTo(2);

    assertThat(admin().get("/admin/tokens").at("/tokens"))
        .filteredOn(token -> token.get("name").asText().equals(name))
        .extracting(token -> token.path("service_class").asInt())
        .containsExactly(2);
    assertRefused(token(name, 0), 400, "service_class");
  }

  private void relay(String contentType) {
    pams.register(admin(), contentType).expect(200);
    addRelays();
  }

  private void addRelays() {
    for (int newest : List.of(100, 94, 97)) {
      pams.peer(anonymous(), "at-" + newest).joined().registered().holds(0, newest);
    }
  }

  private TestPeer viewer(int serviceClass) {
    String secret = token(unique("viewer"), serviceClass).expect(200).at("/token").asText();
    return pams.peer(anonymous().bearer(secret), "class-" + serviceClass).joined();
  }

  private HttpReply token(String name, int serviceClass) {
    return admin()
        .post(
            "/admin/tokens",
            body("{'name': '%s', 'role': 'peer', 'service_class': %d}", name, serviceClass));
  }
}
