package org.skep.ejb.overlay;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.Optional;
import org.skep.ejb.transaction.Transactions;
import org.skep.persistence.access.Caller;
import org.skep.persistence.activity.FragmentSet;
import org.skep.persistence.activity.SwarmRepository;
import org.skep.persistence.database.DatabaseClock;
import org.skep.persistence.database.Page;
import org.skep.persistence.database.PeerKey;
import org.skep.persistence.overlay.Contact;
import org.skep.persistence.overlay.Membership;
import org.skep.persistence.overlay.MembershipRepository;
import org.skep.persistence.overlay.Overlay;
import org.skep.persistence.overlay.OverlayRepository;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Role;
import org.skep.vocabulary.signing.VerifyingKey;

/** Shows overlays and their peers, and changes nothing. */
@Stateless
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class OverlayQueryService {
  @Inject Transactions transactions;
  @Inject DatabaseClock clock;
  @Inject OverlayRepository overlays;
  @Inject MembershipRepository memberships;
  @Inject SwarmRepository swarms;
  @Inject OverlayAdmission admission;
  @Inject PeerLists peerLists;

  /** A member, as others may see it. */
  public record Member(Contact contact, Optional<VerifyingKey> publicKey) {}

  public OverlayView find(Caller caller, OverlayId id) {
    record Found(Overlay overlay, boolean showsMembers, Optional<Instant> lastReport) {}
    caller.requireReader("looking at an overlay");
    Found found =
        transactions.call(
            () -> {
              Overlay overlay = overlays.require(id);
              return new Found(
                  overlay, admission.showsMembers(overlay, caller), swarms.lastReport(id));
            });
    Selection peers = peerLists.forNonMember(found.overlay(), caller, PeerLists.Options.ANY);
    OverlayView view =
        OverlayView.of(found.overlay(), caller)
            .with(new OverlayView.Status(peers.headcount(), found.lastReport()));
    return found.showsMembers() ? view.with(peers, Optional.empty()) : view;
  }

  @TransactionAttribute(TransactionAttributeType.REQUIRED)
  public Page<OverlayId> list(Caller caller, Optional<PeerId> ownerLabel, Page.Request page) {
    caller.requireReader("listing overlays");
    return overlays.ids(ownerLabel, page);
  }

  @TransactionAttribute(TransactionAttributeType.REQUIRED)
  public Member member(Caller caller, PeerKey peer) {
    requireMembersVisible(caller, peer.overlay());
    Instant now = clock.now();
    Membership member =
        Membership.requireLive(memberships.find(peer).filter(m -> m.isListedTo(caller)), peer, now);
    return new Member(member.contact(now), member.publicKey());
  }

  public Selection peers(Caller caller, OverlayId id, Optional<FragmentSet> holding) {
    Overlay overlay = transactions.call(() -> requireMembersVisible(caller, id));
    return peerLists.forNonMember(overlay, caller, PeerLists.Options.holding(holding));
  }

  /** The list that a member would be given. */
  public Selection peersFor(Caller caller, PeerKey peer, Optional<FragmentSet> holding) {
    transactions.run(
        () -> {
          requireMembersVisible(caller, peer.overlay());
          Membership.requireLive(memberships.find(peer), peer, clock.now());
        });
    return peerLists.forMember(peer, caller, PeerLists.Options.holding(holding));
  }

  /** Returns a member's list with its reasons, for an operator. */
  public Selection explain(Caller caller, PeerKey peer) {
    caller.require(Role.VIEWER, "explaining a peer list");
    return peersFor(caller, peer, Optional.empty());
  }

  private Overlay requireMembersVisible(Caller caller, OverlayId id) {
    caller.requireReader("looking at peers");
    Overlay overlay = overlays.require(id);
    if (!admission.showsMembers(overlay, caller)) {
      throw caller.denied("the peers of a closed overlay are shown only to its members");
    }
    return overlay;
  }
}
