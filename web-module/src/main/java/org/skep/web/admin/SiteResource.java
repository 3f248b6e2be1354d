package org.skep.web.admin;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.skep.ejb.reservation.PreheatService;
import org.skep.ejb.site.SiteService;
import org.skep.persistence.access.Caller;
import org.skep.persistence.site.SiteMap;
import org.skep.protocol.admin.PreheatRequest;
import org.skep.protocol.site.SiteChanges;
import org.skep.protocol.site.SiteList;
import org.skep.protocol.site.SiteLookup;
import org.skep.vocabulary.SiteName;
import org.skep.web.http.Exchange;
import org.skep.web.http.Replies;
import org.skep.web.site.SiteFile;
import org.skep.web.site.SiteReplies;

/** Shows and replaces the sites. */
@Path("admin/sites")
@Produces(MediaType.APPLICATION_JSON)
@ApplicationScoped
public class SiteResource {
  @Inject Exchange exchange;
  @Inject SiteService sites;
  @Inject PreheatService preheats;

  private record Options(@Nullable Boolean dryRun, @Nullable String charset) {}

  @GET
  public SiteList list() {
    return SiteReplies.list(sites.view(exchange.caller()));
  }

  @GET
  @Path("lookup")
  public String lookup() {
    SiteMap map = sites.view(exchange.caller());
    Optional<SiteName> site = map.siteOf(exchange.conditions(SiteLookup.Query.class).address());
    // A record would omit a null field, but the reply must say "site": null for an address in no
    // site.
    return JsonNodeFactory.instance
        .objectNode()
        .put("site", site.map(SiteName::value).orElse(null))
        .toString();
  }

  @GET
  @Path("preheat-check")
  public Response checkPreheat() {
    preheats.check(exchange.caller(), exchange.conditions(PreheatRequest.class).onlySite());
    return Replies.done();
  }

  @PUT
  public SiteChanges replace() {
    Caller caller = exchange.caller();
    SiteService.requireRightToReplace(caller);
    Options options = exchange.parameters(Options.class);
    Optional<MediaType> type = exchange.declaredType();
    Optional<String> charset =
        Optional.ofNullable(options.charset())
            .or(() -> type.map(it -> it.getParameters().get(MediaType.CHARSET_PARAMETER)));
    boolean csv = type.filter(it -> it.getSubtype().equalsIgnoreCase("csv")).isPresent();
    SiteFile file = SiteFile.read(exchange.file(), csv, charset, exchange.limits());

    boolean dryRun = requireNonNullElse(options.dryRun(), false);
    SiteService.Replacement outcome =
        dryRun ? sites.preview(caller, file.change()) : sites.replace(caller, file.change());
    return SiteReplies.changes(outcome.before(), outcome.after(), dryRun, file.notes());
  }
}
