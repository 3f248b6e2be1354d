package org.skep.protocol.client;

import java.util.List;
import java.util.stream.Collectors;
import org.skep.protocol.omp.FragmentList;
import org.skep.protocol.omp.FragmentRange;
import org.skep.protocol.omp.JoinRequest;
import org.skep.protocol.omp.OverlayInformation;
import org.skep.protocol.omp.OverlayListReply;
import org.skep.protocol.omp.OverlayReply;
import org.skep.protocol.omp.OverlayRequest;
import org.skep.protocol.omp.OverlaySettings;
import org.skep.protocol.omp.PeerInformation;
import org.skep.protocol.omp.PeerList;
import org.skep.protocol.omp.PeerListQuery;
import org.skep.protocol.omp.PeerListReply;
import org.skep.protocol.omp.PeerReply;
import org.skep.protocol.sync.SyncReply;
import org.skep.protocol.sync.SyncRequest;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;

/** The nine messages of ITU-T X.609.5. */
public final class OverlayClient {
  private static final Target OVERLAYS = Target.of("/overlay_networks");
  private static final int MOST_FRAGMENTS_IN_URL = 200;

  private final Transport transport;

  OverlayClient(Transport transport) {
    this.transport = transport;
  }

  /** OMP_CREATE. */
  public OverlayInformation create(OverlaySettings settings) {
    return overlay(transport.send("POST", OVERLAYS, new OverlayRequest(settings)));
  }

  /** OMP_UPDATE. What the settings leave out keeps its value. */
  public void update(OverlayId id, OverlaySettings changes) {
    transport.send("PUT", OVERLAYS.slash(id), new OverlayRequest(changes));
  }

  /** OMP_TERMINATE. */
  public void terminate(OverlayId id) {
    transport.delete(OVERLAYS.slash(id));
  }

  /** OMP_QUERY_OVERLAY, for one overlay. */
  public OverlayInformation get(OverlayId id) {
    return overlay(transport.get(OVERLAYS.slash(id)));
  }

  /** OMP_QUERY_OVERLAY, for all. */
  public List<OverlayId> list() {
    return ids(OVERLAYS);
  }

  /** OMP_QUERY_OVERLAY, for those of one owner. */
  public List<OverlayId> ownedBy(PeerId owner) {
    return ids(OVERLAYS.with("owner-id", owner));
  }

  /** OMP_JOIN. The reply holds a peer list. */
  public OverlayInformation join(OverlayId id, JoinRequest request) {
    return overlay(transport.send("POST", peersOf(id), request));
  }

  /** OMP_JOIN_UPDATE. The reply holds a fresh peer list. */
  public OverlayInformation renew(OverlayId id, PeerId peer, JoinRequest request) {
    return overlay(transport.send("PUT", peersOf(id).slash(peer), request));
  }

  /** OMP_LEAVE. */
  public void leave(OverlayId id, PeerId peer) {
    transport.delete(peersOf(id).slash(peer));
  }

  /** An extension: joins, renews, reports and leaves for many overlays in one request. */
  public SyncReply sync(SyncRequest request) {
    return transport.send("POST", Target.of("/sync"), request).as(SyncReply.class);
  }

  /** OMP_QUERY_PEER. */
  public PeerInformation peer(OverlayId id, PeerId peer) {
    return transport.get(peersOf(id).slash(peer)).as(PeerReply.class).peer();
  }

  /** OMP_QUERY_PEERLIST. Conditions go in the URL if they fit, since proxies drop a GET's body. */
  public PeerList peers(OverlayId id, PeerListQuery query) {
    FragmentList list = query.fragmentList();
    Reply reply =
        list != null && list.fragments().size() > MOST_FRAGMENTS_IN_URL
            ? transport.send("GET", peersOf(id), query)
            : transport.get(withConditions(peersOf(id), query));
    return reply.as(PeerListReply.class).peerList();
  }

  static Target withConditions(Target peers, PeerListQuery query) {
    Target target = peers;
    FragmentList list = query.fragmentList();
    if (list != null) {
      target =
          target.with(
              "fragment",
              list.fragments().stream().map(String::valueOf).collect(Collectors.joining(",")));
    }
    FragmentRange range = query.fragmentRange();
    return range == null
        ? target
        : target.with("start_fragment_id", range.start()).with("end_fragment_id", range.end());
  }

  private List<OverlayId> ids(Target target) {
    return transport.getAll(target, page -> page.as(OverlayListReply.class).list().overlayIds());
  }

  private static Target peersOf(OverlayId id) {
    return OVERLAYS.slash(id).slash("peer");
  }

  private static OverlayInformation overlay(Reply reply) {
    return reply.as(OverlayReply.class).overlay();
  }
}
