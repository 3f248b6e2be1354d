package org.skep.web.bittorrent;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.net.URLEncoder;
import org.skep.ejb.content.TorrentService;
import org.skep.vocabulary.ContentId;
import org.skep.web.http.Exchange;

/** The torrent of an index entry. */
@Path("ixs/{content: (?!(?:title|(?:content|owner|overlay)[-_]id)/)[^/]+}/torrent")
@ApplicationScoped
public class TorrentResource {
  @Inject Exchange exchange;
  @Inject TorrentService torrents;

  @GET
  public Response download(@PathParam("content") ContentId content) {
    TorrentService.Issued issued =
        torrents.issue(exchange.caller(), content, exchange.offeredKey());
    // libtorrent takes a tracker on loopback only if its path starts with /announce.
    String query =
        issued.announceKey().map(key -> "?" + TrackerQuery.PASSKEY + "=" + key.value()).orElse("");
    return Response.ok(issued.torrent().metainfo(exchange.url("announce" + query)))
        .type("application/x-bittorrent")
        .header(HttpHeaders.CONTENT_DISPOSITION, attachment(issued.torrent().name() + ".torrent"))
        .build();
  }

  /** Gives an ASCII file name for old clients, and then the real one (RFC 6266). */
  private static String attachment(String name) {
    return "attachment; filename=\"%s\"; filename*=UTF-8''%s"
        .formatted(
            name.replaceAll("[^A-Za-z0-9._-]", "_"),
            URLEncoder.encode(name, UTF_8).replace("+", "%20").replace("*", "%2A"));
  }
}
