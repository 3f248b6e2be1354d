package org.skep.sync;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.skep.harness.ServerTest;
import org.skep.protocol.client.SkepClient;
import org.skep.protocol.omp.Network;
import org.skep.protocol.pamp.DynamicStatus;
import org.skep.protocol.pamp.PeerStatus;
import org.skep.protocol.pamp.PeerStatusReply;
import org.skep.protocol.pamp.StaticStatus;
import org.skep.protocol.sync.SyncReply;
import org.skep.protocol.sync.SyncRequest;
import org.skep.vocabulary.ContentId;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Port;
import org.skep.vocabulary.Secret;
import org.skep.vocabulary.signing.SessionKey;
import org.skep.vocabulary.signing.SigningKey;

/** The batched exchange, as a peer process uses it. */
class SyncIT extends ServerTest {
  private static final PeerStatus SEED =
      new PeerStatus(
          new DynamicStatus(null, 7L, 0L, 0L, List.of(), null, null, 0, 0, List.of()),
          new StaticStatus(1000L, 2000L, null, null, 10, null, 10, 1));

  private final String name = "sync-" + UUID.randomUUID();
  private final SyncRequest.Node node =
      new SyncRequest.Node(
          new Network(new IpAddress("127.0.9.1"), new Port(7001), null),
          SigningKey.generate().verifyingKey(),
          "PEER");
  private SkepClient owner;
  private SkepClient peer;

  @BeforeEach
  void connect() {
    owner = SkepClient.of(base()).withToken(new Secret(adminToken()));
    peer = as(name);
  }

  @Test
  void oneRequestJoinsRegistersAndReportsAndAnotherLeaves() {
    List<OverlayId> overlays = Stream.generate(() -> overlay("{}")).limit(12).toList();
    OverlayId first = overlays.get(0);
    PeerId id = new PeerId("laptop");
    List<SyncRequest.Update> updates =
        overlays.stream()
            .map(
                each ->
                    new SyncRequest.Update(
                        each, id, null, null, new PeerId("desk"), SEED, each.equals(first)))
            .toList();

    SyncReply reply =
        peer.overlays().sync(new SyncRequest(node, updates, List.of(), List.of(), List.of()));

    assertThat(reply.results())
        .hasSize(12)
        .allMatch(result -> result.accepted().reported() && !result.accepted().closed());
    assertThat(
            SessionKey.verify(reply.results().get(0).accepted().sessionKey(), reply.serverKey())
                .peer())
        .isEqualTo(id);
    assertThat(reply.results().get(1).accepted().sessionKey()).isNull();
    assertThat(overlays).allMatch(each -> owner.overlays().get(each).status().seeds() == 1);
    PeerStatusReply record = owner.activity().peer(first, id);
    assertThat(record.status().staticStatus()).isEqualTo(SEED.staticStatus());
    assertThat(record.peer().delegationId()).isEqualTo(new PeerId("desk"));

    peer.overlays().sync(new SyncRequest(node, List.of(), List.of(), updates, List.of()));

    assertThat(overlays).allMatch(each -> owner.overlays().get(each).status().seeds() == 0);
    assertThat(owner.activity().totals(first).uploaded()).as("both reports count").isEqualTo(14);
  }

  @Test
  void aRefusalSparesTheRestAndNobodyTakesAnothersId() {
    OverlayId open = overlay("{}");
    OverlayId taken = overlay("{}");
    send(as(name + "-other"), join(taken, "laptop", null));

    SyncReply reply =
        send(
            peer,
            join(new OverlayId("gone"), "laptop", null),
            join(taken, "laptop", null),
            join(open, "laptop", null));
    peer.overlays()
        .sync(
            new SyncRequest(
                node, List.of(), List.of(), List.of(join(taken, "laptop", null)), List.of()));

    assertThat(statuses(reply)).containsExactly(404, 409, 200);
    assertThat(owner.overlays().get(taken).status().seeds()).isOne();
  }

  @Test
  void anUnchangedMembershipIsExtendedUntilItHasEnded() {
    OverlayId open = overlay("{}");
    OverlayId keyed = overlay("{'closed': 'AUTH', 'auth-key': 'propolis'}");
    OverlayId evicted = overlay("{}");
    send(
        peer,
        join(open, "laptop", null),
        join(keyed, "laptop", "propolis"),
        join(evicted, "laptop", null));
    owner.overlays().leave(evicted, new PeerId("laptop"));

    SyncReply reply =
        peer.overlays()
            .sync(
                new SyncRequest(
                    node,
                    List.of(),
                    Stream.of(open, keyed, evicted)
                        .map(each -> new SyncRequest.Member(each, new PeerId("laptop"), null))
                        .toList(),
                    List.of(),
                    List.of()));

    assertThat(reply.extensions())
        .containsExactly(
            SyncReply.Extension.OPEN, SyncReply.Extension.CLOSED, SyncReply.Extension.LAPSED);
  }

  @Test
  void aListedUserJoinsFromManyMachinesUntilTakenOffTheList() {
    OverlayId listed =
        overlay("{'closed': 'YES', 'user-id': ['%s', '%s~listed']}".formatted(name, name));

    SyncReply reply =
        send(
            peer,
            join(listed, name + "~one", null),
            join(listed, name + "~two", null),
            join(listed, name + "~listed", null),
            join(listed, "laptop", null));

    assertThat(statuses(reply)).containsExactly(200, 200, 403, 403);
    assertThat(
            statuses(
                send(
                    as(name + "-other"),
                    join(listed, name + "~three", null),
                    join(listed, name + "-other~one", null))))
        .containsExactly(403, 403);
    admin()
        .put("/overlay_networks/" + listed, "{\"auth\": {\"user-id\": [\"nobody\"]}}")
        .expect(200);
    assertThat(owner.overlays().get(listed).status().seeds()).isZero();
  }

  @Test
  void admissionIsAnsweredForOnePeerAndOnlyToMembers() {
    OverlayId keyed = overlay("{'closed': 'AUTH', 'auth-key': 'propolis'}");
    send(peer, join(keyed, "laptop", "propolis"));
    List<SyncRequest.Question> questions =
        List.of(
            new SyncRequest.Question(keyed, null, new PeerId("laptop"), null),
            new SyncRequest.Question(keyed, null, null, new IpAddress("127.0.9.1")),
            new SyncRequest.Question(keyed, null, new PeerId("stranger"), null),
            new SyncRequest.Question(keyed, null, null, new IpAddress("127.0.9.2")));

    assertThat(admitted(peer, questions)).containsExactly(true, true, false, false);
    assertThat(admitted(as(name + "-other"), questions)).containsOnly(false);
  }

  @Test
  void anEntrysOwnKeyCountsInAnOpenOverlay() {
    OverlayId open = overlay("{}");
    String entry =
        """
        {"title": "Hive camera", "owner-id": "studio", "overlay-id": "%s", "oms-address": "%s",
         "content-type": "stream", "piece-size": 16, "piece-num": 0,
         "auth": {"closed": "KEY", "key": "propolis"}}"""
            .formatted(open, base());
    send(peer, join(open, "silent", null));
    ContentId content =
        new ContentId(admin().post("/ixs", entry).expect(200).at("/content-id").asText());

    SyncReply reply =
        send(
            peer,
            new SyncRequest.Update(
                open, new PeerId("with"), content, new Secret("propolis"), null, null, null),
            new SyncRequest.Update(open, new PeerId("without"), content, null, null, null, null),
            join(open, "silent", null),
            join(open, "late", null));

    assertThat(statuses(reply)).containsExactly(200, 401, 200, 401);
    assertThat(reply.results().get(0).accepted().closed()).isTrue();
    assertThat(
            admitted(
                peer,
                Stream.of("with", "silent")
                    .map(id -> new SyncRequest.Question(open, content, new PeerId(id), null))
                    .toList()))
        .containsExactly(true, false);
  }

  @Test
  void aBadBatchIsRefusedByName() {
    SyncRequest.Update update = join(overlay("{}"), "laptop", null);
    Map<String, Object> self =
        Map.of(
            "net_info",
            Map.of("port", 7001),
            "type",
            "PEER",
            "public_key",
            node.publicKey().value());
    Map<String, String> member = Map.of("overlay_id", "any", "peer_id", "any");

    assertThatThrownBy(() -> send(peer, update, update))
        .hasMessageContainingAll("peer_id", "named twice", "400");
    assertThat(
            anonymous()
                .post("/sync", Map.of("node", self, "unchanged", Collections.nCopies(101, member)))
                .expect(400)
                .text())
        .contains("at most 100 unchanged");
    assertThat(
            anonymous()
                .post(
                    "/sync",
                    Map.of("node", self, "questions", List.of(Map.of("overlay_id", "any"))))
                .expect(400)
                .text())
        .contains("questions", "either a peer_id or an address");
  }

  private SkepClient as(String user) {
    return SkepClient.of(base())
        .withToken(
            new Secret(
                admin()
                    .post("/admin/tokens", Map.of("name", user, "role", "peer"))
                    .at("/token")
                    .asText()));
  }

  private OverlayId overlay(String auth) {
    String settings =
        "{'owner-id': 'studio', 'pam_conf': {'pam_enabled': true}, 'auth': %s}"
            .formatted(auth)
            .replace('\'', '"');
    return new OverlayId(
        admin()
            .post("/overlay_networks", settings)
            .expect(200)
            .at("/overlay_network_information/overlay-network-id")
            .asText());
  }

  private static SyncRequest.Update join(OverlayId overlay, String id, String key) {
    return new SyncRequest.Update(
        overlay, new PeerId(id), null, key == null ? null : new Secret(key), null, SEED, null);
  }

  private SyncReply send(SkepClient client, SyncRequest.Update... updates) {
    return client
        .overlays()
        .sync(new SyncRequest(node, List.of(updates), List.of(), List.of(), List.of()));
  }

  private List<Boolean> admitted(SkepClient client, List<SyncRequest.Question> questions) {
    return client
        .overlays()
        .sync(new SyncRequest(node, List.of(), List.of(), List.of(), questions))
        .answers()
        .stream()
        .map(SyncReply.Answer::admitted)
        .toList();
  }

  private static List<Integer> statuses(SyncReply reply) {
    return reply.results().stream()
        .map(result -> result.refused() == null ? 200 : result.refused().status())
        .toList();
  }
}
