package org.skep.web.homp;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.skep.ejb.hybrid.HybridJoinService;
import org.skep.ejb.hybrid.HybridView;
import org.skep.persistence.access.AccessRule;
import org.skep.persistence.hybrid.Channel;
import org.skep.persistence.hybrid.HybridMember;
import org.skep.persistence.hybrid.HybridOverlay;
import org.skep.persistence.hybrid.HybridParameters;
import org.skep.persistence.hybrid.PeerNames;
import org.skep.persistence.hybrid.TreeNode;
import org.skep.protocol.homp.CachingPolicy;
import org.skep.protocol.homp.ChannelAttributes;
import org.skep.protocol.homp.HybridInfo;
import org.skep.protocol.homp.HybridPeer;
import org.skep.protocol.homp.HybridQuery;
import org.skep.protocol.homp.HybridStatus;
import org.skep.protocol.homp.OverlayAuth;
import org.skep.protocol.homp.OverlayMessage;
import org.skep.protocol.homp.PeerMessage;
import org.skep.protocol.homp.ServiceInfo;
import org.skep.protocol.json.Opaque;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;

/** Writes the model as HOMP's elements, with every field that any generation of client requires. */
record HompReplies(Datetimes times) {
  private static final String ACTIVE = "active";

  /**
   * Describes an overlay for a query, without its keys or its lists of admitted and blocked peers.
   */
  HybridInfo listed(HybridView view) {
    return info(view, new Details(auth(view, null), null, null, null));
  }

  /** Describes an overlay to its owner. A key appears only if the request itself held it. */
  OverlayMessage owned(HybridView view, @Nullable OverlayAuth sent) {
    return OverlayMessage.of(
        info(view, new Details(auth(view, sent), view.overlay().blocked(), null, null)));
  }

  /**
   * The ticket and the lifetime are written twice: under the overlay for the 2022 client, and under
   * the peer for later ones.
   */
  PeerMessage joined(HybridJoinService.Joined joined, HybridPeer asker) {
    HybridMember member = joined.member();
    List<HybridPeer> entries =
        joined.entries().stream().map(node -> entry(node, asker.instance() != null)).toList();
    HybridView view = joined.overlay();
    return new PeerMessage(
        info(view, new Details(auth(view, null), view.overlay().blocked(), entries, member)),
        own(member, asker),
        null);
  }

  static PeerMessage refreshed(OverlayId overlay, HybridMember member, HybridPeer asker) {
    return new PeerMessage(
        HybridInfo.naming(overlay, member.lease().period().toSeconds()), own(member, asker), null);
  }

  static OverlayMessage naming(OverlayId overlay) {
    return OverlayMessage.of(HybridInfo.naming(overlay, null));
  }

  static HybridQuery.PeerReply peerReply(HybridMember member) {
    return new HybridQuery.PeerReply(
        new HybridPeer(
            member.id(),
            null,
            null,
            new HybridPeer.Auth(null, member.description().publicKey().orElse("")),
            null,
            null,
            member.description().displayName().orElse(""),
            null));
  }

  /** What differs between the replies that describe a whole overlay. */
  private record Details(
      OverlayAuth auth,
      @Nullable List<PeerId> blocked,
      @Nullable List<HybridPeer> entries,
      @Nullable HybridMember joiner) {}

  private HybridInfo info(HybridView view, Details details) {
    HybridOverlay overlay = view.overlay();
    HybridParameters parameters = overlay.parameters();
    HybridMember joiner = details.joiner();
    return new HybridInfo(
        overlay.id(),
        overlay.title(),
        parameters.tier().name().toLowerCase(Locale.ROOT),
        parameters.topology().name().toLowerCase(Locale.ROOT),
        overlay.ownership().name(),
        (joiner == null ? overlay.lifetime() : joiner.lease()).period().toSeconds(),
        new HybridStatus(view.peers(), details.entries(), ACTIVE),
        overlay.description(),
        parameters.heartbeat().interval(),
        parameters.heartbeat().timeout(),
        details.auth(),
        new CachingPolicy(
            parameters.caching().messages(),
            parameters.caching().duration(),
            parameters.caching().pull() ? "pull" : "push"),
        overlay.transmitPolicy().map(Opaque::new).orElse(null),
        new ServiceInfo(
            overlay.title(),
            overlay.description(),
            times.write(overlay.startsAt()),
            times.write(overlay.lifetime().expiresAt()),
            overlay.sources(),
            details.blocked(),
            view.channels().stream().map(HompReplies::channel).toList()),
        null,
        joiner == null ? null : joiner.ticket());
  }

  private static OverlayAuth auth(HybridView view, @Nullable OverlayAuth sent) {
    AccessRule access = view.overlay().access();
    String type = access.isClosed() ? "closed" : "open";
    return sent == null
        ? new OverlayAuth(type, null, null, null)
        : new OverlayAuth(type, sent.adminKey(), sent.accessKey(), access.listed());
  }

  private static ServiceInfo.ChannelInfo channel(Channel channel) {
    String type = channel.type().orElseThrow();
    return new ServiceInfo.ChannelInfo(
        channel.id(),
        type,
        ChannelAttributes.complete(type, channel.attributes().map(Opaque::new)).orElse(null),
        channel.sources().orElse(null));
  }

  private static HybridPeer own(HybridMember member, HybridPeer asker) {
    return new HybridPeer(
        asker.id(),
        asker.instance(),
        null,
        null,
        member.lease().period().toSeconds(),
        member.ticket(),
        member.description().displayName().orElse(null),
        null);
  }

  /**
   * The early 2023 client needs the name and the instance separately, and joins them itself to call
   * the relay.
   */
  private static HybridPeer entry(TreeNode node, boolean instanceApart) {
    PeerId name = PeerNames.of(node.id());
    String rest = node.id().value().substring(name.value().length());
    boolean split = instanceApart && rest.matches(";\\d{1,18}");
    return new HybridPeer(
        split ? name : node.id(),
        split ? Long.valueOf(rest.substring(1)) : null,
        node.address(),
        null,
        null,
        node.ticket(),
        node.displayName().orElse(null),
        null);
  }
}
