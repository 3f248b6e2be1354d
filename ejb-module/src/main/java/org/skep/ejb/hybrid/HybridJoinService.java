package org.skep.ejb.hybrid;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.skep.ejb.settings.Settings;
import org.skep.ejb.site.Sites;
import org.skep.ejb.transaction.Transactions;
import org.skep.persistence.access.AdmissionBasis;
import org.skep.persistence.access.Caller;
import org.skep.persistence.database.DatabaseClock;
import org.skep.persistence.database.PeerKey;
import org.skep.persistence.hybrid.HybridKeys;
import org.skep.persistence.hybrid.HybridMember;
import org.skep.persistence.hybrid.HybridMemberRepository;
import org.skep.persistence.hybrid.HybridOverlay;
import org.skep.persistence.hybrid.HybridOverlayRepository;
import org.skep.persistence.hybrid.TreeNode;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Role;
import org.skep.vocabulary.Secret;
import org.skep.vocabulary.Text;

/**
 * Handles joins and recoveries. They run one at a time in each overlay, so that each sees where the
 * previous peer was sent.
 */
@Stateless
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class HybridJoinService {
  @Inject Settings settings;
  @Inject Transactions transactions;
  @Inject DatabaseClock clock;
  @Inject HybridOverlayRepository overlays;
  @Inject HybridMemberRepository members;
  @Inject Sites sites;

  /** A request to join, or to recover. */
  public record Join(
      PeerKey peer,
      Secret password,
      HybridKeys keys,
      HybridMember.SelfDescription description,
      Optional<Duration> lease,
      boolean recovery) {}

  /** The member, and where it should attach. */
  public record Joined(HybridView overlay, HybridMember member, List<TreeNode> entries) {}

  /**
   * A member that joins again with its password keeps its ticket. One that has lapsed starts anew.
   */
  public Joined join(Caller caller, Join join) {
    caller.require(Role.PEER, "joining a hybrid overlay");
    join.lease().ifPresent(period -> settings.checkLease("expires", period));
    EntryChoice choice =
        new EntryChoice(
            sites.current(),
            settings.get(Settings.HOMP_LINKS),
            settings.get(Settings.HOMP_ENTRIES));
    return transactions.call(() -> addMember(caller, join, choice));
  }

  private Joined addMember(Caller caller, Join join, EntryChoice choice) {
    HybridOverlay overlay = overlays.requireLocked(join.peer().overlay());
    Optional<HybridMember> found = members.lock(join.peer());
    Instant now = clock.now();
    HybridMember member =
        found
            .filter(earlier -> earlier.lease().isLive(now))
            .map(earlier -> recognise(earlier, caller, join))
            .orElseGet(() -> admit(overlay, found, caller, join, now));
    member.describe(join.description());
    member.renew(now, join.lease().orElseGet(() -> settings.get(Settings.OVERLAY_EXPIRES)));
    member.sendTo(Optional.empty());

    List<TreeNode> nodes = members.nodes(overlay.id());
    TreeNode self =
        nodes.stream().filter(n -> n.id().equals(member.id())).findFirst().orElseThrow();
    List<TreeNode> entries = choice.entriesFor(self, nodes, overlay.parameters().topology());
    member.sendTo(entries.stream().findFirst().map(TreeNode::id));
    return new Joined(
        new HybridView(overlay, overlays.channelsOf(overlay.id()), nodes.size()), member, entries);
  }

  private static HybridMember recognise(HybridMember member, Caller caller, Join join) {
    if (!join.recovery() && !member.hasPassword(join.password())) {
      throw Refusal.conflict("peer-id: %s has already joined".formatted(Text.quote(member.id())));
    }
    member.requirePassword(caller, Optional.of(join.password()));
    return member;
  }

  private HybridMember admit(
      HybridOverlay overlay, Optional<HybridMember> lapsed, Caller caller, Join join, Instant now) {
    if (join.description().address().isEmpty()) {
      throw Refusal.missing("peer.address");
    }
    AdmissionBasis basis = overlay.admit(caller, join.peer().peer(), join.keys(), now);
    lapsed.ifPresent(members::remove);
    HybridMember member =
        new HybridMember(join.peer(), overlay.drawTicket(), caller, join.password(), basis, now);
    members.add(member);
    return member;
  }
}
