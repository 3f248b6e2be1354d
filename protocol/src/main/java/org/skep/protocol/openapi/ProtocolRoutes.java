package org.skep.protocol.openapi;

import static org.skep.protocol.openapi.Route.route;

import java.util.stream.Stream;
import org.skep.protocol.homp.HybridQuery;
import org.skep.protocol.homp.OverlayMessage;
import org.skep.protocol.homp.PeerMessage;
import org.skep.protocol.ocmp.ContentQuery;
import org.skep.protocol.ocmp.ContentReceipt;
import org.skep.protocol.ocmp.ContentRequest;
import org.skep.protocol.ocmp.ContentSummary;
import org.skep.protocol.ocmp.OverlayContent;
import org.skep.protocol.omp.JoinRequest;
import org.skep.protocol.omp.OverlayListReply;
import org.skep.protocol.omp.OverlayQuery;
import org.skep.protocol.omp.OverlayReply;
import org.skep.protocol.omp.OverlayRequest;
import org.skep.protocol.omp.PeerListQuery;
import org.skep.protocol.omp.PeerListReply;
import org.skep.protocol.omp.PeerReply;
import org.skep.protocol.orcp.AdmissionVerdict;
import org.skep.protocol.orcp.AllResourceStatus;
import org.skep.protocol.orcp.RegistrationResponse;
import org.skep.protocol.orcp.RegistrationUpdate;
import org.skep.protocol.orcp.ReservationMessage;
import org.skep.protocol.orcp.ReservationOrder;
import org.skep.protocol.orcp.ReservationResponse;
import org.skep.protocol.orcp.ResourceRegistration;
import org.skep.protocol.orcp.ResourceStatus;
import org.skep.protocol.orcp.ServedPeers;
import org.skep.protocol.pamp.OverlayRegistration;
import org.skep.protocol.pamp.OverlayTotals;
import org.skep.protocol.pamp.PamConfReply;
import org.skep.protocol.pamp.PeerQuery;
import org.skep.protocol.pamp.PeerQueryReply;
import org.skep.protocol.pamp.PeerRegistration;
import org.skep.protocol.pamp.PeerStatusReply;
import org.skep.protocol.pamp.StatusReport;
import org.skep.protocol.sync.EdgeCheckIn;
import org.skep.protocol.sync.SyncReply;
import org.skep.protocol.sync.SyncRequest;

/** The routes of the five Recommendations, and BitTorrent's. */
final class ProtocolRoutes {
  private ProtocolRoutes() {}

  static Stream<Route> omp() {
    String all = " /overlay_networks";
    String one = all + "/{overlay}";
    String peer = one + "/peer/{peer}";
    return Stream.of(
        route("POST" + all, "OMP_CREATE").takes(OverlayRequest.class).gives(OverlayReply.class),
        route("GET" + all, "OMP_QUERY_OVERLAY, for all or one owner's")
            .takes(OverlayQuery.class)
            .gives(OverlayListReply.class)
            .inPages(),
        route("GET" + one, "OMP_QUERY_OVERLAY").gives(OverlayReply.class),
        route("PUT" + one, "OMP_UPDATE").takes(OverlayRequest.class).gives(OverlayReply.class),
        route("DELETE" + one, "OMP_TERMINATE"),
        route("POST" + one + "/peer", "OMP_JOIN")
            .takes(JoinRequest.class)
            .gives(OverlayReply.class),
        route("GET" + one + "/peer", "OMP_QUERY_PEERLIST")
            .takes(PeerListQuery.class)
            .gives(PeerListReply.class),
        route("PUT" + peer, "OMP_JOIN_UPDATE").takes(JoinRequest.class).gives(OverlayReply.class),
        route("GET" + peer, "OMP_QUERY_PEER, or with conditions OMP_QUERY_PEERLIST")
            .takes(PeerListQuery.class)
            .gives(PeerReply.class)
            .gives(PeerListReply.class),
        route("DELETE" + peer, "OMP_LEAVE"));
  }

  static Stream<Route> pamp() {
    String peers = " /pams/{overlay}/peer";
    String peer = peers + "/{peer}";
    return Stream.of(
        route("POST /pams", "PAMP_OVERLAY_NW_REG")
            .takes(OverlayRegistration.class)
            .gives(PamConfReply.class),
        route("GET /pams/{overlay}", "An overlay's totals").gives(OverlayTotals.class),
        route("DELETE /pams/{overlay}", "PAMP_OVERLAY_NW_DEREG"),
        route("POST" + peers, "PAMP_PEER_REG")
            .takes(PeerRegistration.class)
            .gives(PamConfReply.class),
        route("GET" + peers, "PAMP_PEER_LIST_QUERY")
            .takes(PeerQuery.class)
            .gives(PeerQueryReply.class),
        route("PUT" + peer, "PAMP_PEER_STATUS_REPORT").takes(StatusReport.class),
        route("GET" + peer, "PAMP_PEER_INFO_QUERY").gives(PeerStatusReply.class),
        route("DELETE" + peer, "PAMP_PEER_DEREG"));
  }

  static Stream<Route> ocmp() {
    Stream<Route> queries =
        Stream.of("GET", "PUT")
            .flatMap(
                method ->
                    Stream.of(
                        route(method + " /ixs", "OCMP_CONTENT_QUERY; summaries without a condition")
                            .takes(ContentQuery.Request.class)
                            .lists(OverlayContent.class)
                            .lists(ContentSummary.class)
                            .inPages(),
                        route(method + " /ixs/content-id/{content}", "OCMP_CONTENT_QUERY, by id")
                            .gives(OverlayContent.class),
                        route(
                                method + " /ixs/{field}/{value}",
                                "OCMP_CONTENT_QUERY, by title, owner-id or overlay-id")
                            .lists(OverlayContent.class)
                            .inPages()));
    return Stream.concat(
        Stream.of(
            route("POST /ixs", "OCMP_CONTENT_REGISTER")
                .takes(ContentRequest.class)
                .gives(ContentReceipt.class),
            route("GET /ixs/{content}", "OCMP_CONTENT_QUERY, by id").gives(OverlayContent.class),
            route("PUT /ixs/{content}", "OCMP_CONTENT_UPDATE")
                .takes(ContentRequest.class)
                .gives(ContentReceipt.class),
            route("DELETE /ixs/{content}", "OCMP_CONTENT_REMOVE")),
        queries);
  }

  static Stream<Route> orcp() {
    String pool = " /oms/resource-pool";
    String held = " /oms/resources/{edge}/{instance}";
    return Stream.of(
        route("POST" + pool, "ORCP_REGISTER_NEW")
            .takes(ResourceRegistration.Request.class)
            .gives(RegistrationResponse.class),
        route("PUT" + pool + "/{edge}", "ORCP_REGISTER_UPDATE, or a keep-alive")
            .takes(RegistrationUpdate.Request.class),
        route("DELETE" + pool + "/{edge}", "ORCP_REGISTER_REMOVE"),
        route("POST /oms/resources", "ORCP_ALLOCATE_NEW")
            .takes(ReservationOrder.Request.class)
            .gives(ReservationResponse.class),
        route("PUT" + held, "ORCP_ALLOCATE_UPDATE, ORCP_REPORT_USAGE or ORCP_REPORT_PEERLIST")
            .takes(ReservationMessage.class)
            .gives(ReservationResponse.class),
        route("GET" + held, "ORCP_REQUEST_PEERLIST from the edge, ORCP_PROBE_STATUS from others")
            .gives(ServedPeers.class),
        route("DELETE" + held, "ORCP_ALLOCATE_REMOVE"),
        route("GET" + held + "/admission", "Whether an address may connect to a virtual peer")
            .takes(AdmissionVerdict.Query.class)
            .gives(AdmissionVerdict.class),
        route("GET /oms/peer/{peer}/resources", "A requester's reservations")
            .gives(AllResourceStatus.class),
        route("GET /oms/peer/{peer}/resources/{instance}", "One of them")
            .gives(ResourceStatus.class));
  }

  static Stream<Route> sync() {
    return Stream.of(
        route("POST /sync", "Joins, renews, reports and leaves for many overlays")
            .takes(SyncRequest.class)
            .gives(SyncReply.class),
        route(
                "POST /oms/resource-pool/{edge}/check-in",
                "An edge's usage reports, and its overlays in demand")
            .takes(EdgeCheckIn.class)
            .gives(EdgeCheckIn.Reply.class));
  }

  static Stream<Route> homp() {
    return Stream.of(
            Stream.of(
                route("GET /homs", "HybridOverlayQuery")
                    .takes(HybridQuery.class)
                    .gives(HybridQuery.Reply.class)
                    .inPages(),
                route("GET /homp-2023/homs", "HybridOverlayQuery")
                    .takes(HybridQuery.class)
                    .lists(OverlayMessage.class)
                    .inPages(),
                route("GET /signal", "Opens the signalling relay's WebSocket")),
            hompUnder(" "),
            hompUnder(" /homp-2023"))
        .flatMap(routes -> routes);
  }

  static Stream<Route> bitTorrent() {
    return Stream.of(
        route("GET /announce", "The tracker of BEP 3; the reply is bencoded").gives("text/plain"),
        route("GET /scrape", "The counts of BEP 48; the reply is bencoded").gives("text/plain"),
        route("GET /ixs/{content}/torrent", "An index entry's torrent")
            .gives("application/x-bittorrent"));
  }

  private static Stream<Route> hompUnder(String base) {
    String homs = base + "/homs";
    String peer = base + "/peer";
    return Stream.of(
        route("POST" + homs, "HybridOverlayCreation")
            .takes(OverlayMessage.class)
            .gives(OverlayMessage.class),
        route("PUT" + homs, "HybridOverlayModification")
            .takes(OverlayMessage.class)
            .gives(OverlayMessage.class),
        route("DELETE" + homs, "HybridOverlayRemoval")
            .takes(OverlayMessage.class)
            .gives(OverlayMessage.class),
        route("POST" + peer, "HybridOverlayJoin").takes(PeerMessage.class).gives(PeerMessage.class),
        route("POST" + peer + "/report", "HybridOverlayReport")
            .takes(PeerMessage.class)
            .gives(OverlayMessage.class),
        route("PUT" + peer, "HybridOverlayRefresh")
            .takes(PeerMessage.class)
            .gives(PeerMessage.class),
        route("DELETE" + peer, "HybridOverlayLeave")
            .takes(PeerMessage.class)
            .gives(OverlayMessage.class),
        route("GET" + peer, "A member's name and public key")
            .takes(HybridQuery.ForPeer.class)
            .gives(HybridQuery.PeerReply.class));
  }
}
