package org.skep.protocol.openapi;

import static org.skep.protocol.openapi.Route.of;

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

  static Stream<Route> all() {
    return Stream.of(
        of("GET /admin/whoami", "The caller's name, roles and groups").gives(Identity.class),
        of("GET /admin/session", "The console's session, and how one can be had")
            .gives(SessionState.class),
        of("POST /admin/session", "Trades the caller's credentials for a cookie"),
        of("DELETE /admin/session", "Signs out"),
        of("GET /admin/session/begin", "Sends a browser to the provider"),
        of("GET /admin/session/callback", "Where the provider sends it back to"),
        of("GET /admin/insight/overview", "Counts, and what needs attention").gives(Overview.class),
        of("GET /admin/insight/traffic", "Throughput, and the traffic between sites")
            .takes(Period.class)
            .gives(TrafficReport.class),
        of("GET /admin/insight/ways-out", "Each site's ways out").gives(WayOutList.class),
        of("GET /admin/usage/sites.csv", "Daily usage by site")
            .takes(Period.InDays.class)
            .gives("text/csv"),
        of("GET /admin/usage/contents.csv", "Usage by content").gives("text/csv"),
        of("GET /admin/contents", "Searches the contents")
            .takes(Search.class)
            .gives(ContentList.class)
            .inPages(),
        of("GET /admin/contents/{content}", "A content's progress and fragments")
            .gives(ContentDetail.class),
        of("DELETE /admin/contents/{content}", "Unpublishes a content"),
        of("GET /admin/contents/{content}/peers", "A content's peers")
            .gives(MemberList.class)
            .inPages(),
        of("GET /admin/contents/{content}/torrent", "A content's torrent")
            .gives("application/x-bittorrent"),
        of("DELETE /admin/overlays/{overlay}/peers/{peer}", "Evicts a peer"),
        of("DELETE /admin/edges/{edge}/reservations/{instance}", "Releases a reservation"),
        of("GET /admin/hybrid-overlays", "Lists the hybrid overlays")
            .gives(HybridList.class)
            .inPages(),
        of("GET /admin/audit", "The audit trail, newest first")
            .takes(Search.class)
            .gives(AuditList.class)
            .inPages(),
        of("POST /admin/tokens", "Issues a token")
            .takes(TokenRequest.class)
            .gives(IssuedToken.class),
        of("GET /admin/tokens", "Lists the tokens").gives(TokenList.class),
        of("DELETE /admin/tokens/{token}", "Revokes a token"),
        of("GET /admin/sites", "Lists the sites").gives(SiteList.class),
        of("PUT /admin/sites", "Replaces the sites, from JSON, CSV or ALTO maps")
            .takes(SiteList.class)
            .gives(SiteChanges.class),
        of("GET /admin/sites/lookup", "The site of an address")
            .takes(SiteLookup.Query.class)
            .gives(SiteLookup.class),
        of("GET /admin/edges", "Lists the edges").gives(EdgeList.class),
        of("PUT /admin/edges/{edge}", "Sets an edge's level, or drains it").takes(EdgeChange.class),
        of("GET /admin/edges/{edge}/reservations", "An edge's reservations")
            .gives(ReservationList.class),
        of("POST /admin/contents/{content}/preheat", "Puts a content on a site's edge")
            .takes(PreheatRequest.class)
            .gives(ReservationList.class),
        of("GET /admin/contents/{content}/reservations", "A content's reservations")
            .gives(ReservationList.class),
        of("GET /admin/overlays/{overlay}/peers/{peer}/explanation", "Why a peer gets its list")
            .gives(Explanation.class),
        of("GET /admin/hybrid-overlays/{overlay}/graph", "A hybrid overlay's tree")
            .gives(HybridGraph.class));
  }
}
