package org.skep.protocol.client;

import org.skep.protocol.omp.PeerListQuery;
import org.skep.protocol.pamp.OverlayRegistration;
import org.skep.protocol.pamp.OverlayTotals;
import org.skep.protocol.pamp.PamConfReply;
import org.skep.protocol.pamp.PeerIdentity;
import org.skep.protocol.pamp.PeerQuery;
import org.skep.protocol.pamp.PeerQueryCondition;
import org.skep.protocol.pamp.PeerQueryReply;
import org.skep.protocol.pamp.PeerRegistration;
import org.skep.protocol.pamp.PeerStatus;
import org.skep.protocol.pamp.PeerStatusReply;
import org.skep.protocol.pamp.StatusReport;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;

/** The seven messages of ITU-T X.609.1, and an overlay's totals. */
public final class ActivityClient {
  private static final int LONGEST_QUERY = 2000;

  private final Transport transport;
  private final Target pams;

  ActivityClient(Transport transport, Target pams) {
    this.transport = transport;
    this.pams = pams;
  }

  /** PAMP_OVERLAY_NW_REG. */
  public PamConfReply.Conf registerOverlay(OverlayId id, String contentType) {
    OverlayRegistration request =
        new OverlayRegistration(new OverlayRegistration.Information(id, contentType));
    return transport.send("POST", pams, request).as(PamConfReply.class).conf();
  }

  /** PAMP_OVERLAY_NW_DEREG. */
  public void deregisterOverlay(OverlayId id) {
    transport.delete(pams.slash(id));
  }

  /** PAMP_PEER_REG. */
  public PamConfReply.Conf registerPeer(OverlayId id, PeerIdentity peer) {
    Reply reply = transport.send("POST", peersOf(id), new PeerRegistration(peer));
    return reply.as(PamConfReply.class).conf();
  }

  /** PAMP_PEER_DEREG. */
  public void deregisterPeer(OverlayId id, PeerId peer) {
    transport.delete(peersOf(id).slash(peer));
  }

  /** PAMP_PEER_STATUS_REPORT. Amounts add up, so a report that is sent twice counts twice. */
  public void report(OverlayId id, PeerId peer, PeerStatus status) {
    transport.send("PUT", peersOf(id).slash(peer), new StatusReport(status));
  }

  /**
   * PAMP_PEER_LIST_QUERY. Conditions go in the URL if they fit, since proxies drop a GET's body.
   */
  public PeerQueryReply.Peers peers(OverlayId id, PeerQueryCondition condition) {
    Target target = withCondition(peersOf(id), condition);
    Reply reply =
        target.query().length() > LONGEST_QUERY
            ? transport.send("GET", peersOf(id), new PeerQuery(condition))
            : transport.get(target);
    return reply.as(PeerQueryReply.class).peerList();
  }

  /** PAMP_PEER_INFO_QUERY. */
  public PeerStatusReply peer(OverlayId id, PeerId peer) {
    return transport.get(peersOf(id).slash(peer)).as(PeerStatusReply.class);
  }

  public OverlayTotals totals(OverlayId id) {
    return transport.get(pams.slash(id)).as(OverlayTotals.class);
  }

  private static Target withCondition(Target peers, PeerQueryCondition condition) {
    Target target =
        peers
            .with("overlay_status", condition.status())
            .with("max_peer_num", condition.maxPeers())
            .with("ordering", condition.ordering())
            .with("service_class", condition.serviceClass());
    for (PeerId peer : condition.peerIds()) {
      target = target.with("peer_id", peer);
    }
    return OverlayClient.withConditions(
        target, new PeerListQuery(condition.list().orElse(null), condition.range().orElse(null)));
  }

  private Target peersOf(OverlayId id) {
    return pams.slash(id).slash("peer");
  }
}
