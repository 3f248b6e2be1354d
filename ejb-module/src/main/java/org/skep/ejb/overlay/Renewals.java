package org.skep.ejb.overlay;

import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.skep.ejb.transaction.Outcome;
import org.skep.ejb.transaction.SharedCommit;
import org.skep.ejb.transaction.SharedCommits;
import org.skep.persistence.access.Caller;
import org.skep.persistence.database.PeerKey;
import org.skep.persistence.overlay.Membership;
import org.skep.persistence.overlay.Overlay;
import org.skep.persistence.overlay.OverlayRepository;
import org.skep.persistence.roster.LockedPeers;
import org.skep.persistence.roster.PeerStore;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Secret;

/** Renews OMP memberships, in shared commits. */
@ApplicationScoped
public class Renewals {
  @Inject SharedCommits commits;
  @Inject OverlayRepository overlays;
  @Inject PeerStore store;
  @Inject OverlayAdmission admission;

  private SharedCommit<Request, OverlayMember> commit;

  record Request(
      Caller caller, PeerKey peer, Membership.Statement statement, Optional<Secret> key) {}

  @PostConstruct
  void start() {
    commit = commits.of(this::renewAll);
  }

  /**
   * A renewal with a key gets its own transaction, because checking the key is slow on purpose and
   * would delay the others.
   */
  OverlayMember renew(Request request) {
    return request.key().isPresent() ? commit.alone(request) : commit.submit(request);
  }

  private List<Outcome<OverlayMember>> renewAll(List<Request> requests) {
    List<PeerKey> keys = requests.stream().map(Request::peer).toList();
    Map<OverlayId, Overlay> held =
        overlays.hold(keys.stream().map(PeerKey::overlay).collect(Collectors.toSet()));
    LockedPeers peers = store.lockMembers(keys);
    List<Outcome<OverlayMember>> joined =
        requests.stream().map(each -> Outcome.of(() -> renew(each, held, peers))).toList();
    store.store(peers);
    return joined;
  }

  private OverlayMember renew(Request request, Map<OverlayId, Overlay> held, LockedPeers peers) {
    PeerKey peer = request.peer();
    Caller caller = request.caller();
    Overlay overlay = held.get(peer.overlay());
    if (overlay == null) {
      throw Refusal.notFound("overlay", peer.overlay());
    }
    request.key().ifPresent(overlay::checkKey);
    Membership member = Membership.requireLive(peers.liveMember(peer), peer, peers.now());
    caller.requireControl(member.owner(), "renewing a membership");
    if (member.isVirtual()) {
      member.markVirtual(
          admission
              .asEdge(overlay.id(), caller, Optional.of(peer.peer()))
              .orElseThrow(() -> Refusal.notFound("reservation for peer", peer.peer())));
    }
    member.describe(request.statement(), caller);
    member.renew(peers.now(), overlay.lease());
    peers.keep(member);
    return new OverlayMember(overlay, member);
  }
}
