package org.skep.pamp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.skep.omp.TestOverlay.INFO;
import static org.skep.pamp.Pams.body;
import static org.skep.wire.ReplyChecks.assertRefused;
import static org.skep.wire.TestNames.unique;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.skep.harness.HttpReply;
import org.skep.harness.ServerTest;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.signing.Jws;
import org.skep.vocabulary.signing.Receipt;
import org.skep.vocabulary.signing.SessionKey;
import org.skep.vocabulary.signing.SigningKey;
import org.skep.vocabulary.signing.VerifyingKey;
import org.skep.wire.Race;

/** Public keys, session keys and countersigned receipts (8.2.6). */
class ReceiptIT extends ServerTest {
  private static final SigningKey SENDER = SigningKey.generate();
  private static final SigningKey RECEIVER = SigningKey.generate();
  private static final SigningKey OTHER = SigningKey.generate();

  private Pams pams;
  private TestPeer sender;
  private TestPeer receiver;

  @BeforeEach
  void registerBothWithKeys() {
    pams = Pams.local(admin());
    sender = enrol("sender", SENDER);
    receiver = enrol("receiver", RECEIVER);
  }

  @Test
  void aMemberWithAKeyGetsASessionKeyThatOthersCanVerify() {
    HttpReply joined = join("third", OTHER);
    VerifyingKey server = new VerifyingKey(sender.renew().at(INFO + "/oms_public_key").asText());

    SessionKey session = sessionIn(joined, server);
    SessionKey renewed = sessionIn(pams.peer(anonymous(), "third").renew(), server);

    assertThat(session.overlay().value()).isEqualTo(pams.id());
    assertThat(session.peer().value()).isEqualTo("third");
    assertThat(session.peerKey()).isEqualTo(OTHER.verifyingKey()).isEqualTo(renewed.peerKey());
    assertThat(session.expires())
        .isAfter(
            Instant.parse(
                admin().get(pams.overlay().path()).at(INFO + "/status/time-of-start").asText()))
        .isBeforeOrEqualTo(renewed.expires());
    assertThat(pams.overlay().join(anonymous(), "keyless").at(INFO).has("session_key")).isFalse();
  }

  @Test
  void aRegistrationsKeyMustBeAKeyAndTheJoins() {
    join("third", OTHER);
    TestPeer third = pams.peer(anonymous(), "third");

    assertRefused(third.register("'public_key': 'AAAA'"), 400, "public_key");
    assertRefused(third.register(key(SENDER)), 400, "public_key");
    third.register(key(OTHER)).expect(200);
    assertThat(third.record().at("/peer_information/public_key").asText())
        .isEqualTo(OTHER.verifyingKey().value());
  }

  @Test
  void verifiedTrafficIsKeptApartFromClaimedTraffic() {
    report(signed(receipt()), signed(receipt())).expect(200);

    assertThat(sender.amount("uploaded")).isEqualTo(1000);
    assertThat(verifiedUpload()).isEqualTo(96);
    assertThat(receiver.amount("downloaded")).isZero();
    assertThat(receiver.record().at("/verification/verified_downloaded").asLong()).isEqualTo(96);

    sender.http().delete(sender.path()).expect(200);
    assertThat(pams.totals(admin()).get("verified").asLong()).isEqualTo(96);
    assertThat(pams.totals(admin()).get("uploaded").asLong()).isEqualTo(1000);
  }

  @Test
  void aBadReceiptRefusesTheWholeReport() {
    Instant now = Instant.now();
    Jws good = signed(receipt());
    List<Jws> bad =
        List.of(
            Receipt.countersign(receipt().sign(OTHER), SENDER),
            Receipt.countersign(receipt().sign(RECEIVER), OTHER),
            receipt().sign(RECEIVER),
            signed(receipt(pams.id(), "sender", "receiver", now.minus(Duration.ofHours(2)))),
            signed(receipt(pams.id(), "sender", "receiver", now.plus(Duration.ofHours(2)))),
            signed(receipt("elsewhere", "sender", "receiver", now)),
            signed(receipt(pams.id(), "someone", "receiver", now)),
            signed(receipt(pams.id(), "sender", "ghost", now)),
            Receipt.countersign(receipt(pams.id(), "sender", "sender", now).sign(SENDER), SENDER));

    for (Jws receipt : bad) {
      assertRefused(report(good, receipt), 400, "receipts");
    }

    assertThat(sender.amount("uploaded")).isZero();
    assertThat(verifiedUpload()).isZero();
    report(good).expect(200);
  }

  @Test
  void aSenderWithoutAKeyCannotReportReceipts() {
    TestPeer keyless = pams.peer(anonymous(), "keyless").registered();
    Jws receipt = signed(receipt(pams.id(), "keyless", "receiver", Instant.now()));

    assertRefused(keyless.report("'receipts': ['%s']".formatted(receipt)), 400, "receipts");
  }

  @Test
  void aReceiptCountsOnceHoweverItIsRepeated() {
    Jws receipt = signed(receipt());
    assertRefused(report(receipt, receipt), 409, "receipt");

    assertThat(Race.of(4, n -> report(receipt).status()))
        .containsOnly(200, 409)
        .containsOnlyOnce(200);
    assertThat(sender.amount("uploaded")).isEqualTo(1000);

    sender.http().delete(sender.path()).expect(200);
    sender.register(key(SENDER)).expect(200);
    assertRefused(report(receipt), 409, "receipt");
    assertThat(pams.totals(admin()).get("verified").asLong()).isEqualTo(48);
  }

  @Test
  void twoPeersReportEachOthersReceiptsAtOnce() {
    Race.of(
            8,
            n -> {
              Jws back = receipt(pams.id(), "receiver", "sender", Instant.now()).sign(SENDER);
              return n % 2 == 0
                  ? report(signed(receipt()))
                  : receiver.report(
                      "'receipts': ['%s']".formatted(Receipt.countersign(back, RECEIVER)));
            })
        .forEach(reply -> reply.expect(200));

    assertThat(verifiedUpload()).isEqualTo(4 * 48);
    assertThat(sender.record().at("/verification/verified_downloaded").asLong()).isEqualTo(4 * 48);
  }

  @Test
  void aReceiverCannotDenyWhatItSignedFor() {
    sender.reports(
        TestPeer.sent("receiver", 1, 2, 3) + ", 'receipts': ['%s']".formatted(signed(receipt())));

    receiver.reports("'downloaded': 0");

    assertThat(sender.record().at("/verification/flagged").asBoolean(true)).isFalse();
  }

  private TestPeer enrol(String id, SigningKey key) {
    join(id, key);
    TestPeer peer = pams.peer(anonymous(), id);
    peer.register(key(key)).expect(200);
    return peer;
  }

  private HttpReply join(String id, SigningKey key) {
    String join = body("{'peer_information': {'peer_id': '%s', %s}}", id, key(key));
    return anonymous().post(pams.overlay().peers(), join).expect(200);
  }

  private HttpReply report(Jws... receipts) {
    String items = Stream.of(receipts).map("'%s'"::formatted).collect(Collectors.joining(","));
    return sender.report("'uploaded': 1000, 'receipts': [" + items + "]");
  }

  private long verifiedUpload() {
    return sender.record().at("/verification/verified_uploaded").asLong(-1);
  }

  private Receipt receipt() {
    return receipt(pams.id(), "sender", "receiver", Instant.now());
  }

  /** For three fragments of 16 kilobytes. */
  private static Receipt receipt(String overlay, String from, String to, Instant issued) {
    return new Receipt(
        new OverlayId(overlay),
        new PeerId(from),
        new PeerId(to),
        List.of(1L, 2L, 3L),
        48 * 1024,
        issued,
        unique("n"));
  }

  private static Jws signed(Receipt receipt) {
    return Receipt.countersign(receipt.sign(RECEIVER), SENDER);
  }

  private static String key(SigningKey key) {
    return "'public_key': '%s'".formatted(key.verifyingKey());
  }

  private static SessionKey sessionIn(HttpReply reply, VerifyingKey server) {
    return SessionKey.verify(new Jws(reply.at(INFO + "/session_key").asText()), server);
  }
}
