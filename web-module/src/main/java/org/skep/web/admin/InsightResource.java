package org.skep.web.admin;

import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.time.Duration;
import java.util.function.Function;
import java.util.stream.Stream;
import org.skep.ejb.insight.InsightService;
import org.skep.persistence.reservation.Edge;
import org.skep.protocol.admin.Overview;
import org.skep.protocol.admin.Period;
import org.skep.protocol.admin.TrafficReport;
import org.skep.protocol.admin.WayOutList;
import org.skep.web.http.Exchange;

/** Serves the overview, the traffic figures and the ways out. */
@Path("admin/insight")
@Produces(MediaType.APPLICATION_JSON)
@ApplicationScoped
public class InsightResource {
  @Inject Exchange exchange;
  @Inject InsightService insight;

  @GET
  @Path("overview")
  public Overview overview() {
    InsightService.Situation now = insight.situation(exchange.caller());
    return new Overview(
        now.inventory().contents(),
        now.inventory().overlays(),
        now.peers().seeds(),
        now.peers().leeches(),
        now.inventory().hybridOverlays(),
        now.inventory().hybridPeers(),
        now.liveEdges(),
        Stream.of(
                now.deadEdges().stream().map(InsightResource::dead),
                now.troubledEdges().stream().map(InsightResource::troubled),
                now.stalled().stream().map(InsightResource::stalled),
                now.seedless().stream().map(InsightResource::seedless))
            .flatMap(Function.identity())
            .toList());
  }

  @GET
  @Path("traffic")
  public TrafficReport traffic() {
    int minutes = requireNonNullElse(exchange.parameters(Period.class).minutes(), 60);
    InsightService.History history =
        insight.history(exchange.caller(), Duration.ofMinutes(minutes));
    return new TrafficReport(
        history.step().toSeconds(),
        history.steps().stream()
            .map(
                s ->
                    new TrafficReport.Step(
                        s.start(),
                        s.bytes().fromPeers(),
                        s.bytes().fromEdges(),
                        s.bytes().downloaded()))
            .toList(),
        history.days(),
        history.locality().inside(),
        history.locality().entered(),
        history.locality().unsited(),
        history.locality().measured(),
        history.flows().stream()
            .map(
                v ->
                    new TrafficReport.SiteFlow(
                        v.flow().source().orElse(null),
                        v.flow().target().orElse(null),
                        v.flow().measured(),
                        v.bytes()))
            .toList());
  }

  @GET
  @Path("ways-out")
  public WayOutList waysOut() {
    return new WayOutList(
        insight.waysOut(exchange.caller()).stream().map(InsightResource::wayOut).toList());
  }

  private static WayOutList.Entry wayOut(InsightService.Fetching each) {
    return new WayOutList.Entry(
        each.fetcher().site(),
        each.fetcher().overlay(),
        each.label().map(label -> label.content()).orElse(null),
        each.label().map(label -> label.title()).orElse(null),
        each.fetcher().peer(),
        each.fetcher().address(),
        each.fetcher().edge(),
        each.fetcher().stalled());
  }

  private static Overview.Concern dead(Edge edge) {
    String text =
        "The edge %s at %s is out of service".formatted(edge.owner().label(), edge.address())
            + edge.trouble().map(trouble -> ": " + trouble).orElse("");
    return new Overview.Concern(Overview.Kind.DEAD_EDGE, text, edge.id(), null);
  }

  private static Overview.Concern troubled(Edge edge) {
    String text =
        "The edge %s at %s cannot work: %s"
            .formatted(edge.owner().label(), edge.address(), edge.trouble().orElseThrow());
    return new Overview.Concern(Overview.Kind.TROUBLED_EDGE, text, edge.id(), null);
  }

  private static Overview.Concern stalled(InsightService.Fetching each) {
    WayOutList.Entry wayOut = wayOut(each);
    String text =
        "%s is making no progress with %s"
            .formatted(
                wayOut.site(), requireNonNullElse(wayOut.title(), "overlay " + wayOut.overlay()));
    return new Overview.Concern(Overview.Kind.STALLED_SITE, text, null, wayOut.content());
  }

  private static Overview.Concern seedless(InsightService.Seedless each) {
    String text =
        "%s has no seed, with %d waiting for it".formatted(each.label().title(), each.waiting());
    return new Overview.Concern(Overview.Kind.NO_SEED, text, null, each.label().content());
  }
}
