package org.skep.protocol.openapi;

import static org.skep.protocol.openapi.Route.route;

import java.util.stream.Stream;
import org.skep.protocol.admin.AuditList;
import org.skep.protocol.admin.ContentDetail;
import org.skep.protocol.admin.ContentList;
import org.skep.protocol.admin.EdgeChange;
import org.skep.protocol.admin.EdgeList;
import org.skep.protocol.admin.Explanation;
import org.skep.protocol.admin.HybridGraph;
import org.skep.protocol.admin.HybridList;
import org.skep.protocol.admin.Identity;
import org.skep.protocol.admin.IssuedToken;
import org.skep.protocol.admin.MemberList;
import org.skep.protocol.admin.Overview;
import org.skep.protocol.admin.Period;
import org.skep.protocol.admin.PreheatReply;
import org.skep.protocol.admin.PreheatRequest;
import org.skep.protocol.admin.ReservationList;
import org.skep.protocol.admin.Search;
import org.skep.protocol.admin.SessionState;
import org.skep.protocol.admin.TokenList;
import org.skep.protocol.admin.TokenRequest;
import org.skep.protocol.admin.TrafficReport;
import org.skep.protocol.admin.WayOutList;
import org.skep.protocol.site.SiteChanges;
import org.skep.protocol.site.SiteList;
import org.skep.protocol.site.SiteLookup;

/** The routes that operators use. */
final class AdminRoutes {
  private AdminRoutes() {}

  static Stream<Route> management() {
    return Stream.of(
        route("GET /admin/whoami", "The caller's name, roles and groups").gives(Identity.class),
        route("GET /admin/audit", "The audit trail, newest first")
            .takes(Search.class)
            .gives(AuditList.class)
            .inPages(),
        route("POST /admin/tokens", "Issues a token")
            .takes(TokenRequest.class)
            .gives(IssuedToken.class),
        route("GET /admin/tokens", "Lists the tokens").gives(TokenList.class),
        route("DELETE /admin/tokens/{token}", "Revokes a token"),
        route("GET /admin/sites", "Lists the sites").gives(SiteList.class),
        route("PUT /admin/sites", "Replaces the sites, from JSON, CSV or ALTO maps")
            .takes(SiteList.class)
            .gives(SiteChanges.class),
        route("GET /admin/sites/lookup", "The site of an address")
            .takes(SiteLookup.Query.class)
            .gives(SiteLookup.class),
        route("GET /admin/edges", "Lists the edges").gives(EdgeList.class),
        route("PUT /admin/edges/{edge}", "Sets an edge's level, or drains it")
            .takes(EdgeChange.class),
        route("GET /admin/edges/{edge}/reservations", "An edge's reservations")
            .gives(ReservationList.class),
        route("POST /admin/contents/{content}/preheat", "Puts a content on a site's edge")
            .takes(PreheatRequest.class)
            .gives(PreheatReply.class),
        route("GET /admin/sites/preheat-check", "Refuses a site that cannot be preheated")
            .takes(PreheatRequest.class),
        route("GET /admin/contents/{content}/reservations", "A content's reservations")
            .gives(ReservationList.class),
        route("GET /admin/overlays/{overlay}/peers/{peer}/explanation", "Why a peer gets its list")
            .gives(Explanation.class),
        route("GET /admin/hybrid-overlays/{overlay}/graph", "A hybrid overlay's tree")
            .gives(HybridGraph.class));
  }

  static Stream<Route> console() {
    return Stream.of(
        route("GET /admin/session", "The console's session, and how one can be had")
            .gives(SessionState.class),
        route("POST /admin/session", "Trades the caller's credentials for a cookie"),
        route("DELETE /admin/session", "Signs out"),
        route("GET /admin/session/begin", "Sends a browser to the provider"),
        route("GET /admin/session/callback", "Where the provider sends it back to"),
        route("GET /admin/insight/overview", "Counts, and what needs attention")
            .gives(Overview.class),
        route("GET /admin/insight/traffic", "Throughput, and the traffic between sites")
            .takes(Period.class)
            .gives(TrafficReport.class),
        route("GET /admin/insight/ways-out", "Each site's ways out").gives(WayOutList.class),
        route("GET /admin/usage/sites.csv", "Daily usage by site")
            .takes(Period.InDays.class)
            .gives("text/csv"),
        route("GET /admin/usage/contents.csv", "Usage by content").gives("text/csv"),
        route("GET /admin/contents", "Searches the contents")
            .takes(Search.class)
            .gives(ContentList.class)
            .inPages(),
        route("GET /admin/contents/{content}", "A content's progress and fragments")
            .gives(ContentDetail.class),
        route("DELETE /admin/contents/{content}", "Unpublishes a content"),
        route("GET /admin/contents/{content}/peers", "A content's peers")
            .gives(MemberList.class)
            .inPages(),
        route("GET /admin/contents/{content}/torrent", "A content's torrent")
            .gives("application/x-bittorrent"),
        route("DELETE /admin/overlays/{overlay}/peers/{peer}", "Evicts a peer"),
        route("DELETE /admin/edges/{edge}/reservations/{instance}", "Releases a reservation"),
        route("GET /admin/hybrid-overlays", "Lists the hybrid overlays")
            .gives(HybridList.class)
            .inPages());
  }
}
