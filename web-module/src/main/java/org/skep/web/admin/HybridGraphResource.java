package org.skep.web.admin;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import java.util.Locale;
import org.skep.ejb.hybrid.HybridMemberService;
import org.skep.ejb.hybrid.Tree;
import org.skep.persistence.hybrid.TreeNode;
import org.skep.persistence.site.SiteMap;
import org.skep.protocol.admin.HybridGraph;
import org.skep.vocabulary.OverlayId;
import org.skep.web.http.Exchange;

/** A hybrid overlay's tree, with its depth, partitions and loops. */
@Path("admin/hybrid-overlays/{overlay}/graph")
@Produces(MediaType.APPLICATION_JSON)
@RequestScoped
public class HybridGraphResource {
  @Inject Exchange exchange;
  @Inject HybridMemberService members;

  @GET
  public HybridGraph graph(@PathParam("overlay") OverlayId overlay) {
    HybridMemberService.Graph graph = members.graph(exchange.caller(), overlay);
    Tree tree = graph.tree();
    return new HybridGraph(
        overlay,
        graph.overlay().title(),
        graph.overlay().charter().topology().name().toLowerCase(Locale.ROOT),
        tree.depth(),
        tree.partitions(),
        tree.places().stream().map(place -> node(place, graph.sites())).toList(),
        links(tree.links()),
        links(tree.loops()));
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
