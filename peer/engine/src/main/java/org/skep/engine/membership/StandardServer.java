package org.skep.engine.membership;

import java.net.URI;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.skep.engine.swarm.ListedPeer;
import org.skep.protocol.client.SkepClient;
import org.skep.protocol.client.SkepException;
import org.skep.protocol.omp.AuthInfo;
import org.skep.protocol.omp.JoinRequest;
import org.skep.protocol.omp.OverlayInformation;
import org.skep.protocol.omp.PeerInformation;
import org.skep.protocol.omp.PeerList;
import org.skep.protocol.omp.PeerListQuery;
import org.skep.protocol.pamp.PeerIdentity;
import org.skep.protocol.pamp.PeerStatus;
import org.skep.protocol.sync.SyncReply;
import org.skep.protocol.sync.SyncRequest;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.Secret;
import org.skep.vocabulary.signing.VerifyingKey;

/**
 * A server that has only the Recommendations' messages, such as a third party's. Each part of a
 * batch becomes the OMP (X.609.5) and PAMP (X.609.1) requests that say the same.
 */
public final class StandardServer implements OverlayServer {
  private static final Duration TIMEOUT = Duration.ofSeconds(10);

  private final SkepClient client;
  private final Predicate<URI> mayCall;
  private final Map<SyncRequest.Member, StandardReporter> joined = new HashMap<>();
  private @Nullable VerifyingKey serverKey;

  /** A {@code pams_url} is followed if the predicate accepts it. It is sent the client's token. */
  public StandardServer(SkepClient client, Predicate<URI> mayCall) {
    this.client = client.withTimeout(TIMEOUT);
    this.mayCall = mayCall;
  }

  @Override
  public URI address() {
    return client.server();
  }

  @Override
  public boolean isReady() {
    return true;
  }

  @Override
  public int batchSize() {
    return 1;
  }

  @Override
  public SyncReply exchange(SyncRequest request) {
    Map<OverlayId, List<PeerInformation>> lists = new HashMap<>();
    List<SyncReply.Answer> answers =
        request.questions().stream()
            .map(
                question ->
                    answer(question, lists.computeIfAbsent(question.overlay(), this::peersOf)))
            .toList();
    request.leaving().forEach(this::leave);
    List<SyncReply.Result> results =
        request.updates().stream().map(update -> update(request.node(), update)).toList();
    return new SyncReply(
        serverKey,
        null,
        results,
        Collections.nCopies(request.unchanged().size(), SyncReply.Extension.LAPSED),
        answers);
  }

  private SyncReply.Result update(SyncRequest.Node node, SyncRequest.Update update) {
    OverlayInformation overlay;
    try {
      overlay = joinOrRenew(node, update);
    } catch (SkepException e) {
      if (e.isTransient()) {
        throw e;
      }
      return new SyncReply.Result(null, new SyncReply.Refused(e.status(), e.reason()));
    }
    serverKey = overlay.omsPublicKey();
    PeerIdentity identity =
        new PeerIdentity(update.peer(), node.type(), update.delegator(), node.publicKey());
    StandardReporter reporter =
        joined.computeIfAbsent(
            memberOf(update),
            unused -> new StandardReporter(client, mayCall, update.overlay(), identity));
    reporter.configure(overlay.pamConf());
    PeerStatus status = update.status();
    boolean reported = status != null && reporter.report(status);
    PeerList peers = overlay.peerList();
    return new SyncReply.Result(
        new SyncReply.Accepted(
            overlay.expires(),
            reporter.interval().orElse(null),
            reported,
            null,
            peers == null ? List.of() : peers.peerInfo(),
            overlay.sessionKey()),
        null);
  }

  /**
   * An id that is taken may be ours from before a crash, and one that is unknown may have lapsed.
   */
  private OverlayInformation joinOrRenew(SyncRequest.Node node, SyncRequest.Update update) {
    Secret key = update.key();
    JoinRequest request =
        new JoinRequest(
            new PeerInformation(update.peer(), node.network(), node.publicKey()),
            key == null ? null : new AuthInfo(null, key, null));
    Supplier<OverlayInformation> join = () -> client.overlays().join(update.overlay(), request);
    Supplier<OverlayInformation> renew =
        () -> client.overlays().renew(update.overlay(), update.peer(), request);
    boolean known = joined.containsKey(memberOf(update));
    try {
      return (known ? renew : join).get();
    } catch (SkepException e) {
      if (e.status() != (known ? 404 : 409)) {
        throw e;
      }
      return (known ? join : renew).get();
    }
  }

  private void leave(SyncRequest.Update last) {
    Optional.ofNullable(joined.remove(memberOf(last)))
        .ifPresent(
            reporter -> {
              Optional.ofNullable(last.status()).ifPresent(reporter::report);
              reporter.deregister();
            });
    try {
      client.overlays().leave(last.overlay(), last.peer());
    } catch (SkepException e) {
      if (e.isTransient()) {
        throw e;
      }
    }
  }

  /** The Recommendations have no question about an address, so the peer list has to do. */
  private static SyncReply.Answer answer(
      SyncRequest.Question question, List<PeerInformation> peers) {
    return new SyncReply.Answer(
        null,
        ListedPeer.allOf(peers).stream()
            .anyMatch(
                peer ->
                    peer.id().equals(question.peer())
                        || peer.endpoint().address().equals(question.address())));
  }

  private List<PeerInformation> peersOf(OverlayId overlay) {
    try {
      return client.overlays().peers(overlay, PeerListQuery.ANY).peerInfo();
    } catch (SkepException e) {
      if (e.isTransient()) {
        throw e;
      }
      return List.of();
    }
  }

  private static SyncRequest.Member memberOf(SyncRequest.Update update) {
    return new SyncRequest.Member(update.overlay(), update.peer(), update.content());
  }
}
