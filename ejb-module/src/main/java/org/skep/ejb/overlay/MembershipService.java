package org.skep.ejb.overlay;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import org.skep.persistence.access.Caller;
import org.skep.persistence.audit.AuditEvent.Topic;
import org.skep.persistence.audit.AuditEvent.Verb;
import org.skep.persistence.audit.AuditRepository;
import org.skep.persistence.database.PeerKey;
import org.skep.persistence.overlay.Membership;
import org.skep.persistence.overlay.OverlayRepository;
import org.skep.persistence.roster.LockedPeers;
import org.skep.persistence.roster.PeerStore;
import org.skep.vocabulary.Role;
import org.skep.vocabulary.Secret;

/**
 * Handles joins, renewals and leaves. A join or renewal commits first, and peers are chosen
 * afterwards.
 */
@Stateless
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class MembershipService {
  @Inject AuditRepository audit;

  @Inject OverlayRepository overlays;
  @Inject PeerStore store;
  @Inject MembershipWriter writer;
  @Inject PeerLists peerLists;
  @Inject SessionKeys sessionKeys;

  public OverlayView join(
      Caller caller,
      PeerKey peer,
      Membership.Statement statement,
      Optional<Secret> key,
      Optional<Integer> listSize) {
    caller.require(Role.PEER, "joining an overlay");
    return write(
        new MembershipWriter.Request(
            caller, peer, MembershipWriter.Intent.JOIN, statement, key, Optional.empty()),
        listSize);
  }

  /** A renewal need not repeat the overlay's key, but a wrong key is refused. */
  public OverlayView renew(
      Caller caller,
      PeerKey peer,
      Membership.Statement statement,
      Optional<Secret> key,
      Optional<Integer> listSize) {
    caller.require(Role.PEER, "renewing a membership");
    return write(
        new MembershipWriter.Request(
            caller, peer, MembershipWriter.Intent.RENEW, statement, key, Optional.empty()),
        listSize);
  }

  @TransactionAttribute(TransactionAttributeType.REQUIRED)
  public void leave(Caller caller, PeerKey peer) {
    caller.require(Role.PEER, "leaving an overlay");
    overlays.requireHeld(peer.overlay());
    LockedPeers peers = store.lockMembers(List.of(peer));
    Membership member = Membership.requireLive(peers.liveMember(peer), peer, peers.now());
    caller.requireControl(member.owner(), "ending a membership");
    peers.dropMember(peer);
    store.store(peers);
    if (!caller.principal().equals(member.owner())) {
      audit.note(caller, Verb.REMOVED, Topic.MEMBER, peer.peer(), "from overlay " + peer.overlay());
    }
  }

  @TransactionAttribute(TransactionAttributeType.REQUIRED)
  public void evict(Caller caller, PeerKey peer) {
    caller.require(Role.ADMIN, "evicting a peer");
    leave(caller, peer);
  }

  private OverlayView write(MembershipWriter.Request request, Optional<Integer> listSize) {
    OverlayMember written = writer.write(List.of(request)).get(0).get();
    PeerLists.Options options = new PeerLists.Options(listSize, Optional.empty());
    return OverlayView.of(written.overlay(), request.caller())
        .with(
            peerLists.steer(request.peer(), request.caller(), options),
            sessionKeys.issue(written.member()));
  }
}
