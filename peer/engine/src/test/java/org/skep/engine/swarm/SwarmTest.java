package org.skep.engine.swarm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skep.engine.limit.Allowance;
import org.skep.engine.limit.DedicatedCapacity;
import org.skep.engine.store.Blobs;
import org.skep.engine.store.ContentStore;
import org.skep.engine.store.Sample;
import org.skep.engine.swarm.wire.Block;
import org.skep.engine.swarm.wire.Extensions;
import org.skep.engine.swarm.wire.Message;
import org.skep.vocabulary.Endpoint;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Port;
import org.skep.vocabulary.Secret;

/** Engines against each other, and against scripted peers, over loopback. */
class SwarmTest {
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
  private static final Duration PATIENCE = Duration.ofSeconds(60);
  private static final String KEY = "11111111222222223333333344444444";

  private static final AdmissionRule OPEN =
      new ByProofAlone("anyone") {
        @Override
        public CompletionStage<Boolean> admits(Candidate candidate) {
          return CompletableFuture.completedStage(true);
        }
      };

  private final IoThreads engine = new IoThreads();
  private final Deque<AutoCloseable> opened = new ArrayDeque<>(List.of(engine));
  private Sample sample = Sample.of(64, 3_000_001);
  @TempDir Path folder;

  @AfterEach
  void closeAll() throws Exception {
    for (AutoCloseable each : opened) {
      each.close();
    }
  }

  @Test
  void deliversAlongAChainAndCountsExactly() throws Exception {
    Peer seed = new Peer("seed").filled();
    Peer middle = new Peer("middle");
    Peer last = new Peer("last");

    last.calls(middle);
    seed.calls(middle);

    last.awaitWhole();
    await().atMost(PATIENCE).until(() -> middle.sent.size() == last.store.pieceCount());
    assertThat(seed.allowance.uplink().total()).isEqualTo(3_000_001);
    assertThat(last.allowance.downlink().total()).isEqualTo(3_000_001);
    assertThat(last.swarm.neighbours().get(0).id()).contains(new PeerId("middle"));
  }

  @Test
  void tellsAPeerThatRefusesFromOneThatIsGone() throws Exception {
    Peer strict =
        new Peer(
                "strict",
                new ByProofAlone("nobody") {
                  @Override
                  public CompletionStage<Boolean> admits(Candidate candidate) {
                    return CompletableFuture.completedStage(false);
                  }
                },
                null)
            .filled();
    Peer gone = new Peer("gone");
    gone.port.close();
    ListedPeer refusing = contact("strict", strict.swarm.port(), 0);
    ListedPeer unreachable = contact("gone", gone.swarm.port(), 0);
    Peer leech = new Peer("leech");

    await()
        .atMost(PATIENCE)
        .untilAsserted(
            () -> {
              leech.swarm.introduce(List.of(refusing, unreachable));
              SourceSearch search = leech.swarm.search().join();
              assertThat(search.refusing()).containsExactly(refusing.endpoint());
              assertThat(search.unreachable()).containsExactly(unreachable.endpoint());
            });
  }

  @Test
  void twoWhoCallEachOtherKeepOneConnection() throws Exception {
    Peer one = new Peer("one");
    Peer two = new Peer("two");
    one.calls(two);
    two.calls(one);

    one.filled();

    two.awaitWhole();
    assertThat(two.swarm.neighbours()).hasSizeLessThan(2);
  }

  @Test
  void slicesBlocksWhenTheRateIsBelowOneASecond() throws Exception {
    sample = Sample.of(16, 16_384);
    Peer seed = new Peer("seed").filled();
    seed.allowance.book(new DedicatedCapacity(100L, null, null));
    Peer leech = new Peer("leech");

    leech.calls(seed);
    await().atMost(PATIENCE).until(() -> seed.allowance.uplink().total() > 0);
    assertThat(seed.allowance.uplink().total()).isLessThan(16_384);
    seed.allowance.book(new DedicatedCapacity(null, null, null));

    leech.awaitWhole();
  }

  @Test
  void stopsSendingAtTheTrafficCeiling() throws Exception {
    Peer seed = new Peer("seed").filled();
    seed.allowance.limitTraffic(100_000);

    new Peer("leech").calls(seed);

    await().atMost(PATIENCE).until(seed.allowance::isClosed);
    await().atMost(PATIENCE).until(() -> seed.swarm.neighbours().isEmpty());
    assertThat(seed.allowance.uplink().total()).isEqualTo(100_000);
  }

  @Test
  void aPeerThatSendsBadBytesIsNotTakenBack() throws Exception {
    sample = Sample.of(16, 16_384);
    Peer leech = new Peer("leech");
    ScriptedPeer liar = leech.calledBy("liar").send(new Message.Have(0), Message.Signal.UNCHOKE);

    Block asked = liar.next(Message.Request.class).orElseThrow().block();
    liar.send(new Message.Piece(asked, Unpooled.wrappedBuffer(new byte[16_384]))).untilCut();

    assertThat(leech.store.has(0)).isFalse();
    assertThat(leech.swarm.search().join().damaged()).hasSize(1);
    assertThat(leech.calledBy("liar").introduce(null).next(Message.Introduction.class)).isEmpty();
    leech.calls(new Peer("seed").filled());
    leech.awaitWhole();
  }

  @Test
  void piecesThatAPeerSitsOnAreFetchedElsewhere() throws Exception {
    Peer leech = new Peer("leech");
    ScriptedPeer idler = leech.calledBy("idler").send(new Message.Have(7), Message.Signal.UNCHOKE);
    assertThat(idler.next(Message.Request.class)).isPresent();

    leech.calls(new Peer("seed").filled());

    leech.awaitWhole();
    assertThat(idler.next(Message.Cancel.class)).isPresent();
  }

  @Test
  void aMalformedMessageCostsOnlyItsConnection() throws Exception {
    Peer seed = new Peer("seed").filled();
    ScriptedPeer sound = seed.calledBy("sound").send(Message.Signal.INTERESTED);
    assertThat(sound.next(Message.Signal.class)).contains(Message.Signal.UNCHOKE);

    seed.calledBy("broken").sendRaw(new byte[] {0, 0, 0, 2, 6, 0}).untilCut();

    sound.send(new Message.Request(new Block(1, 5, 3)));
    assertThat(ByteBufUtil.getBytes(sound.next(Message.Piece.class).orElseThrow().data()))
        .isEqualTo(Arrays.copyOfRange(sample.bytes(), 65_541, 65_544));
  }

  @Test
  void blocksThatNobodyAskedForUseNoneOfTheAllowance() throws Exception {
    Peer leech = new Peer("leech");

    leech
        .calledBy("pushy")
        .send(new Message.Piece(new Block(0, 0, 4), Unpooled.copyInt(1)))
        .untilCut();

    assertThat(leech.allowance.downlink().total()).isZero();
  }

  @Test
  void aStoreThatFailsIsReportedAndHoldsNothing() throws Exception {
    Peer leech = new Peer("leech");
    Files.delete(folder.resolve("leech").resolve(leech.store.infoHash().value()));

    leech.calls(new Peer("seed").filled());

    assertThat(leech.failure).succeedsWithin(PATIENCE).isInstanceOf(NoSuchFileException.class);
    assertThat(leech.store.verifiedBytes()).isZero();
  }

  @Test
  void aRefusedStockClientHearsNothingOfTheContent() throws Exception {
    Peer seed = new Peer("seed", new ByProofAlone("seed"), null).filled();

    assertThat(seed.calledBy("stranger").introduce(null).untilCut())
        .hasOnlyElementsOfType(Message.Handshake.class);
  }

  @Test
  void aCallerAtAnUnknownAddressIsAdmittedByItsProof() throws Exception {
    Peer seed = new Peer("seed", new ByProofAlone("seed"), null).filled();
    Peer member = new Peer("member", new ByProofAlone("member"), null);

    member.calls(seed);

    member.awaitWhole();
    assertThat(seed.swarm.neighbours().get(0).id()).contains(new PeerId("member"));
  }

  @ParameterizedTest
  @CsvSource({"member for another challenge, false", "outsider for, true"})
  void aWrongProofOrAnIdThatIsNotAdmittedEndsTheConnection(
      String proof, boolean answersThisChallenge) throws Exception {
    Peer seed = new Peer("seed", new ByProofAlone("seed"), null).filled();
    ScriptedPeer caller =
        seed.calledBy("caller").send(new Message.Introduction(new Extensions(1, 0, 0, null)));
    String challenge =
        caller.next(Message.Note.class).orElseThrow().text().substring("challenge".length());

    caller.send(new Message.Note(1, "proof " + proof + (answersThisChallenge ? challenge : "")));

    assertThat(caller.untilCut()).isEmpty();
  }

  @Test
  void aCalledPeerAnswersNoChallenge() throws Exception {
    Peer seed = new Peer("seed").filled();
    ScriptedPeer caller =
        seed.calledBy("caller").send(new Message.Introduction(new Extensions(1, 0, 0, null)));
    assertThat(caller.next(Message.Introduction.class)).isPresent();

    caller.send(new Message.Note(1, "challenge borrowed"), new Message.Note(1, "challenge again"));

    assertThat(caller.untilCut()).doesNotHaveAnyElementsOfTypes(Message.Note.class);
  }

  @Test
  void onePortServesEachContentAndNoOther() throws Exception {
    Peer first = new Peer("first").filled();
    sample = Sample.of(16, 50_000);
    Peer second = new Peer("second", OPEN, null, first.port).filled();
    Peer leech = new Peer("leech");

    leech.calls(second);
    leech.awaitWhole();

    assertThat(first.swarm.sent()).isZero();
    sample = Sample.of(16, 60_000);
    assertThat(first.calledBy("lost").untilCut()).isEmpty();
  }

  @Test
  void onlyAValidKeyWinsAPlaceAndAnAnswer() throws Exception {
    Peer seed = new Peer("seed", OPEN, new Secret(KEY)).filled();
    seed.allowance.book(new DedicatedCapacity(null, null, 1));
    ScriptedPeer ordinary = seed.calledBy("ordinary").introduce(null);
    assertThat(keyFrom(ordinary)).isNull();

    assertThat(seed.calledBy("guesser").introduce("1111111122222223").untilCut())
        .hasOnlyElementsOfType(Message.Handshake.class);
    assertThat(keyFrom(seed.calledBy("cache").introduce(KEY.substring(0, 16))))
        .isEqualTo(new Secret(KEY.substring(0, 16)));
    ordinary.untilCut();
    assertThat(seed.allowance.connections()).isOne();
  }

  @ParameterizedTest
  @CsvSource({"0,", "8,11111111", "32,1111111122222222"})
  void showsAListedPeerNoMoreOfTheKeyThanItHolds(int listedLength, String shown) throws Exception {
    Peer caller = new Peer("caller", OPEN, new Secret(KEY.substring(0, 16)));
    try (ServerSocket listener = new ServerSocket(0, 1, LOOPBACK)) {
      caller.swarm.introduce(List.of(contact("called", listener.getLocalPort(), listedLength)));
      try (ScriptedPeer called = new ScriptedPeer(listener.accept(), sample.torrent(), "called")) {
        assertThat(keyFrom(called)).isEqualTo(shown == null ? null : new Secret(shown));
      }
    }
  }

  @Test
  void aPortCanBeTakenAgainAtOnce() throws Exception {
    Peer first = new Peer("first").filled();
    ScriptedPeer guest = first.calledBy("guest");
    assertThat(guest.next(Message.Bitfield.class)).isPresent();

    first.swarm.close().join();
    first.port.close();

    try (PeerPort again = new PeerPort(engine, first.port.address())) {
      assertThat(again.address()).isEqualTo(first.port.address());
    }
    guest.untilCut();
  }

  private static Secret keyFrom(ScriptedPeer peer) throws IOException {
    return peer.next(Message.Introduction.class).orElseThrow().extensions().priorityKey();
  }

  private static ListedPeer contact(String name, int port, int keyLength) {
    return new ListedPeer(
        new PeerId(name), new Endpoint(IpAddress.of(LOOPBACK), new Port(port)), keyLength);
  }

  /** Admits no address, and every id but one. A proof is an id and the challenge in plain text. */
  private static class ByProofAlone implements AdmissionRule {
    private final String own;

    ByProofAlone(String own) {
      this.own = own;
    }

    @Override
    public CompletionStage<Boolean> admits(Candidate candidate) {
      return CompletableFuture.supplyAsync(
          () ->
              candidate instanceof Candidate.Named named && !named.id().value().equals("outsider"));
    }

    @Override
    public Optional<String> prove(String challenge) {
      return Optional.of(own + " for " + challenge);
    }

    @Override
    public Optional<PeerId> verify(String challenge, String proof) {
      return Optional.of(proof)
          .filter(text -> text.endsWith(" for " + challenge))
          .map(text -> new PeerId(text.substring(0, text.indexOf(' '))));
    }
  }

  private final class Peer implements SwarmListener {
    private final String name;
    private final ContentStore store;
    private final Allowance allowance = Allowance.unlimited();
    private final PeerPort port;
    private final Swarm swarm;
    private final Set<Integer> sent = ConcurrentHashMap.newKeySet();
    private final CompletableFuture<IOException> failure = new CompletableFuture<>();

    Peer(String name) throws IOException {
      this(name, OPEN, null);
    }

    Peer(String name, AdmissionRule rule, Secret priorityKey) throws IOException {
      this(name, rule, priorityKey, new PeerPort(engine, new InetSocketAddress(LOOPBACK, 0)));
    }

    Peer(String name, AdmissionRule rule, Secret priorityKey, PeerPort port) throws IOException {
      this.name = name;
      this.port = port;
      store = new Blobs(folder.resolve(name)).acquire(sample.torrent());
      swarm =
          Swarm.open(
              port,
              new Swarm.Setup(
                  new PeerId(name), store, () -> List.of(allowance), priorityKey, rule, this));
      opened.push(port);
      opened.push(() -> swarm.close().join());
    }

    Peer filled() throws IOException {
      sample.fill(store);
      return this;
    }

    void calls(Peer other) {
      swarm.introduce(List.of(contact(other.name, other.swarm.port(), 0)));
    }

    ScriptedPeer calledBy(String caller) throws IOException {
      ScriptedPeer peer =
          new ScriptedPeer(new Socket(LOOPBACK, swarm.port()), sample.torrent(), caller);
      opened.push(peer);
      return peer;
    }

    void awaitWhole() throws IOException {
      assertThat(store.completion()).succeedsWithin(PATIENCE);
      assertThat(Arrays.mismatch(Sample.readAll(store), sample.bytes())).isEqualTo(-1);
    }

    @Override
    public void pieceSent(Neighbour to, int piece) {
      sent.add(piece);
    }

    @Override
    public void met(Neighbour neighbour) {}

    @Override
    public void noteReceived(Neighbour from, String text) {}

    @Override
    public void pieceReceived(Neighbour from, int piece, boolean intact) {}

    @Override
    public void storeFailed(IOException cause) {
      failure.complete(cause);
    }
  }
}
