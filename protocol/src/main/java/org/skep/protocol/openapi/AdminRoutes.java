package org.skep.protocol.openapi;

import static org.skep.protocol.openapi.Route.of;
import java.util.stream.Stream;
import org.skep.protocol.admin.AuditList;
import org.skep.protocol.admin.EdgeChange;
import org.skep.protocol.admin.EdgeList;
import org.skep.protocol.admin.Explanation;
import org.skep.protocol.admin.HybridGraph;
import org.skep.protocol.admin.Identity;
import org.skep.protocol.admin.IssuedToken;
import org.skep.protocol.admin.PreheatRequest;
import org.skep.protocol.admin.ReservationList;
import org.skep.protocol.admin.Search;
import org.skep.protocol.admin.TokenList;
import org.skep.protocol.admin.TokenRequest;
import org.skep.protocol.site.SiteChanges;
import org.skep.protocol.site.SiteList;
import org.skep.protocol.site.SiteLookup;

/** The routes that operators use. */
final class AdminRoutes {
  private AdminRoutes() {}

  static Stream<Route> all() {
    return Stream.of(
        of("GET /admin/whoami", "The caller's name, roles and groups").gives(Identity.class),
        of("GET /admin/audit", "The audit trail, newest first").takes(Search.class).gives(AuditList.class).inPages(),
        of("POST /admin/tokens", "Issues a token").takes(TokenRequest.class).gives(IssuedToken.class),
        of("GET /admin/tokens", "Lists the tokens").gives(TokenList.class),
        of("DELETE /admin/tokens/{token}", "Revokes a token"),
        of("GET /admin/sites", "Lists the sites").gives(SiteList.class),
        of("PUT /admin/sites", "Replaces the sites, from JSON, CSV or ALTO maps").takes(SiteList.class).gives(SiteChanges.class),
        of("GET /admin/sites/lookup", "The site of an address").takes(SiteLookup.Query.class).gives(SiteLookup.class),
        of("GET /admin/edges", "Lists the edges").gives(EdgeList.class),
        of("PUT /admin/edges/{edge}", "Sets an edge's level, or drains it").takes(EdgeChange.class),
        of("GET /admin/edges/{edge}/reservations", "An edge's reservations").gives(ReservationList.class),
        of("POST /admin/contents/{content}/preheat", "Puts a content on a site's edge").takes(PreheatRequest.class).gives(ReservationList.class),
        of("GET /admin/contents/{content}/reservations", "A content's reservations").gives(ReservationList.class),
        of("GET /admin/overlays/{overlay}/peers/{peer}/explanation", "Why a peer gets its list").gives(Explanation.class),
        of("GET /admin/hybrid-overlays/{overlay}/graph", "A hybrid overlay's tree").gives(HybridGraph.class));
  }
}
