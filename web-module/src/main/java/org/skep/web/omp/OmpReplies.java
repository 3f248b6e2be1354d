package org.skep.web.omp;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.skep.ejb.choice.ChosenPeer;
import org.skep.ejb.overlay.OverlayView;
import org.skep.ejb.overlay.Selection;
import org.skep.ejb.overlay.SessionKeys;
import org.skep.persistence.access.AccessRule;
import org.skep.persistence.overlay.Contact;
import org.skep.persistence.overlay.Overlay;
import org.skep.persistence.reservation.Edge;
import org.skep.protocol.omp.AuthInfo;
import org.skep.protocol.omp.Network;
import org.skep.protocol.omp.OverlayInformation;
import org.skep.protocol.omp.OverlayReply;
import org.skep.protocol.omp.OverlaySettings;
import org.skep.protocol.omp.OverlayStatus;
import org.skep.protocol.omp.PamConf;
import org.skep.protocol.omp.PeerInformation;
import org.skep.protocol.omp.PeerList;
import org.skep.vocabulary.Text;
import org.skep.vocabulary.signing.VerifyingKey;
import org.skep.web.http.Exchange;

/** Writes the model as OMP's elements. */
public final class OmpReplies {
  private OmpReplies() {}

  static OverlayReply overlay(OverlayView view, Exchange exchange) {
    Overlay overlay = view.overlay();
    return OverlayReply.of(
        new OverlayInformation(
            overlay.version(),
            overlay.id(),
            overlay.indexUrl().orElse(null),
            overlay.ownerLabel(),
            Math.toIntExact(overlay.lease().toSeconds()),
            activity(overlay, exchange),
            new AuthInfo(closed(overlay.access().mode()), null, view.listed().orElse(null)),
            view.status().map(status -> status(overlay, status)).orElse(null),
            view.peers().map(OmpReplies::peers).orElse(null),
            view.session().map(SessionKeys.Issued::serverKey).orElse(null),
            view.session().map(SessionKeys.Issued::sessionKey).orElse(null)));
  }

  /** The reply to a creation or an update, which says so if it names another activity server. */
  static OverlayReply changed(OverlayView view, OverlaySettings asked, Exchange exchange) {
    OverlayReply reply = overlay(view, exchange);
    String own = exchange.pamsUrl(view.overlay().id()).toString();
    return Optional.ofNullable(asked.pamConf())
        .map(PamConf::pamsUrl)
        .filter(url -> view.overlay().isActivityEnabled() && !url.equals(own))
        .map(
            url ->
                "pams_url: %s is not used, since this server steers by the reports; peers are given %s"
                    .formatted(Text.quote(url), own))
        .map(note -> new OverlayReply(reply.overlay(), reply.status(), note))
        .orElse(reply);
  }

  static PeerList peers(Selection selection) {
    return PeerList.of(listed(selection), Fragments.list(selection.fragments().get()));
  }

  public static List<PeerInformation> listed(Selection selection) {
    return selection.chosen().stream()
        .map(chosen -> listed(chosen, selection.forVirtualPeer()))
        .toList();
  }

  public static PeerInformation peer(Contact contact, @Nullable VerifyingKey publicKey) {
    return new PeerInformation(
        contact.id(),
        new Network(
            contact.address(), contact.port().orElse(null), contact.isPublic().orElse(null)),
        publicKey);
  }

  /** X.609.2, 8.2.3: an ordinary peer is not told which peers have priority. */
  private static PeerInformation listed(ChosenPeer chosen, boolean forVirtualPeer) {
    PeerInformation plain = peer(chosen.contact(), null);
    return forVirtualPeer && chosen.peer().isVirtual()
        ? new PeerInformation(
            plain.peerId(),
            plain.network(),
            null,
            "CS",
            Edge.priorityKeyLength(chosen.peer().edgeLevel()))
        : plain;
  }

  private static PamConf activity(Overlay overlay, Exchange exchange) {
    return overlay.isActivityEnabled()
        ? new PamConf(
            true,
            exchange.pamsUrl(overlay.id()).toString(),
            Math.toIntExact(overlay.reportInterval().toSeconds()))
        : new PamConf(false, null, null);
  }

  private static OverlayStatus status(Overlay overlay, OverlayView.Status status) {
    Instant start = overlay.createdAt();
    return new OverlayStatus(
        status.headcount().seeds(),
        status.headcount().leeches(),
        start.truncatedTo(ChronoUnit.MILLIS),
        status.lastActivity().orElse(start).truncatedTo(ChronoUnit.MILLIS));
  }

  private static AuthInfo.Closed closed(AccessRule.Mode mode) {
    return switch (mode) {
      case OPEN -> AuthInfo.Closed.NO;
      case LISTED -> AuthInfo.Closed.YES;
      case KEYED -> AuthInfo.Closed.AUTH;
    };
  }
}
