package org.skep.web.admin;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.skep.ejb.hybrid.HybridMemberService;
import org.skep.ejb.hybrid.HybridOverlayService;
import org.skep.ejb.hybrid.HybridView;
import org.skep.ejb.hybrid.Tree;
import org.skep.persistence.database.Page;
import org.skep.persistence.hybrid.HybridCriteria;
import org.skep.persistence.hybrid.HybridOverlay;
import org.skep.persistence.hybrid.TreeNode;
import org.skep.persistence.site.SiteMap;
import org.skep.protocol.admin.HybridGraph;
import org.skep.protocol.admin.HybridList;
import org.skep.protocol.admin.Search;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.Role;
import org.skep.web.http.Exchange;
import org.skep.web.http.Replies;

/** Hybrid overlays, for operators. */
@Path("admin/hybrid-overlays")
@Produces(MediaType.APPLICATION_JSON)
@ApplicationScoped
public class HybridResource {
  @Inject Exchange exchange;
  @Inject HybridOverlayService overlays;
  @Inject HybridMemberService members;

  @GET
  public Response list() {
    exchange.caller().require(Role.VIEWER, "listing hybrid overlays here");
    HybridCriteria criteria =
        new HybridCriteria(
            Optional.empty(), exchange.conditions(Search.class).text(), Optional.empty());
    Page<HybridList.Entry> page =
        overlays.find(exchange.caller(), criteria, exchange.page()).map(HybridResource::entry);
    return Replies.page(exchange, page, new HybridList(page.items()));
  }

  /** The tree, with its depth, partitions and loops. */
  @GET
  @Path("{overlay}/graph")
  public HybridGraph graph(@PathParam("overlay") OverlayId overlay) {
    HybridMemberService.Graph graph = members.graph(exchange.caller(), overlay);
    Tree tree = graph.tree();
    return new HybridGraph(
        overlay,
        graph.overlay().title(),
        graph.overlay().parameters().topology().name().toLowerCase(Locale.ROOT),
        tree.depth(),
        tree.partitions(),
        tree.places().stream().map(place -> node(place, graph.sites())).toList(),
        links(tree.links()),
        links(tree.loops()));
  }

  private static HybridList.Entry entry(HybridView view) {
    HybridOverlay overlay = view.overlay();
    return new HybridList.Entry(
        overlay.id(),
        overlay.title(),
        overlay.ownership().name(),
        overlay.parameters().topology().name().toLowerCase(Locale.ROOT),
        overlay.access().isClosed(),
        view.peers(),
        overlay.lifetime().expiresAt());
  }

  private static HybridGraph.Node node(Tree.Place place, SiteMap sites) {
    TreeNode node = place.node();
    return new HybridGraph.Node(
        node.id(),
        node.ticket(),
        node.displayName().orElse(null),
        sites.siteOf(node.source()).orElse(null),
        place.partition(),
        place.depth(),
        place.parent().orElse(null));
  }

  private static List<HybridGraph.Link> links(List<Tree.Link> links) {
    return links.stream().map(link -> new HybridGraph.Link(link.older(), link.newer())).toList();
  }
}
