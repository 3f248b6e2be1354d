package org.skep.web.sync;

import static java.util.Objects.requireNonNullElse;
import static java.util.Optional.ofNullable;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.skep.ejb.content.PeerAdmission;
import org.skep.ejb.sync.Sync;
import org.skep.persistence.access.Caller;
import org.skep.persistence.database.PeerKey;
import org.skep.persistence.overlay.Membership;
import org.skep.protocol.omp.Network;
import org.skep.protocol.sync.SyncRequest;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Text;
import org.skep.web.http.UrlText;
import org.skep.web.pamp.PampRequests;

/** Turns a batched request into the model's terms. */
final class SyncRequests {
  private SyncRequests() {}

  static Sync sync(SyncRequest request, Caller caller) {
    SyncRequest.Node node = request.node();
    Network network = node.network();
    Sync sync =
        new Sync(
            new Membership.Statement(
                Optional.of(requireNonNullElse(network.ipAddress(), caller.address())),
                ofNullable(network.port()),
                ofNullable(network.isPublic()),
                Optional.of(node.publicKey())),
            node.type(),
            request.updates().stream().map(SyncRequests::update).toList(),
            request.unchanged().stream()
                .map(
                    each ->
                        new Sync.Unchanged(
                            new PeerKey(each.overlay(), each.peer()), ofNullable(each.content())))
                .toList(),
            request.leaving().stream().map(SyncRequests::update).toList(),
            request.questions().stream().map(SyncRequests::question).toList());
    requireDistinct(sync);
    return sync;
  }

  private static Sync.Update update(SyncRequest.Update update) {
    return new Sync.Update(
        new PeerKey(update.overlay(), UrlText.addressable("peer_id", update.peer())),
        ofNullable(update.content()),
        ofNullable(update.key()),
        ofNullable(update.delegator()),
        ofNullable(update.status()).map(PampRequests::report),
        Boolean.TRUE.equals(update.wantsPeers()));
  }

  private static PeerAdmission.Question question(SyncRequest.Question question) {
    return new PeerAdmission.Question(
        new PeerAdmission.Wanted(question.overlay(), ofNullable(question.content())),
        ofNullable(question.peer()),
        ofNullable(question.address()));
  }

  private static void requireDistinct(Sync sync) {
    Set<PeerKey> named =
        new HashSet<>(sync.unchanged().stream().map(Sync.Unchanged::peer).toList());
    Stream.concat(sync.updates().stream(), sync.leaving().stream())
        .map(Sync.Update::peer)
        .forEach(
            peer -> {
              if (!named.add(peer)) {
                throw Refusal.invalid(
                    "peer_id",
                    "%s is named twice for overlay %s"
                        .formatted(Text.quote(peer.peer()), Text.quote(peer.overlay())));
              }
            });
  }
}
