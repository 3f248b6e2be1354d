package org.skep.edge.cache;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.skep.engine.membership.OverlayServer;
import org.skep.engine.membership.StandardServer;
import org.skep.engine.store.Torrents;
import org.skep.protocol.client.SkepClient;
import org.skep.protocol.client.SkepException;
import org.skep.protocol.json.Limits;
import org.skep.protocol.json.MessageReader;
import org.skep.protocol.ocmp.OverlayContent;
import org.skep.protocol.orcp.ReservationOrder;
import org.skep.vocabulary.ContentId;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Secret;
import org.skep.vocabulary.torrent.NoTorrentException;
import org.skep.vocabulary.torrent.Torrent;

/** Finds the content of an order. Of other servers it calls only the allowed, and with no token. */
public final class Indexes {
  private static final int LARGEST_ENTRY = 32 << 20;
  private static final int TIMEOUT_MILLIS = 10_000;

  private final SkepClient home;
  private final OverlayServer homeServer;
  private final Set<String> allowedHosts;

  record Found(OverlayContent entry, ReservedContent subject) {}

  /** Each allowed host is a name or an address, with or without a port. */
  public Indexes(SkepClient home, OverlayServer homeServer, List<String> allowedHosts) {
    this.homeServer = homeServer;
    this.home = home;
    this.allowedHosts =
        allowedHosts.stream()
            .map(host -> host.toLowerCase(Locale.ROOT))
            .collect(Collectors.toSet());
  }

  Found find(ReservationOrder order) {
    String url = order.indexUrl();
    if (url == null) {
      throw Refusal.missing("index_url");
    }
    Secret key = order.auth() == null ? null : order.auth().key();
    boolean own = url.startsWith(home.server() + "/ixs/");
    try {
      OverlayContent entry = own ? ownEntry(url, key) : foreignEntry(allowed("index_url", url));
      Torrent torrent = Torrents.of(entry);
      OverlayId overlay = entry.overlayId();
      if (overlay == null) {
        throw Refusal.declined("the index entry names no overlay");
      }
      String server = own && isAtHome(overlay) ? null : foreignServerOf(entry);
      if (server != null) {
        Terms.refuseConditionsOnSwarm(order.leave());
      }
      return new Found(
          entry, new ReservedContent(torrent.infoHash(), torrent.totalBytes(), overlay, server));
    } catch (NoTorrentException e) {
      throw Refusal.declined("this edge cannot carry the content: " + e.getMessage());
    } catch (SkepException | IOException e) {
      throw Refusal.declined("cannot read the index entry: " + e.getMessage());
    }
  }

  /** The server of a content's overlay. */
  OverlayServer overlayServerOf(ReservedContent content) {
    String server = content.foreignServer();
    return server == null
        ? homeServer
        : new StandardServer(SkepClient.of(allowed("oms-address", server)), this::isAllowed);
  }

  private OverlayContent ownEntry(String url, @Nullable Secret key) {
    ContentId id =
        Refusal.naming(
            "index_url",
            () -> new ContentId(URI.create(url).getPath().replaceFirst(".*/([^/]+)/?$", "$1")));
    return (key == null ? home : home.withOverlayKey(key)).contents().get(id);
  }

  private static OverlayContent foreignEntry(URI url) throws IOException {
    HttpURLConnection request = (HttpURLConnection) url.toURL().openConnection();
    request.setInstanceFollowRedirects(false);
    request.setConnectTimeout(TIMEOUT_MILLIS);
    request.setReadTimeout(TIMEOUT_MILLIS);
    try {
      if (request.getResponseCode() != HttpURLConnection.HTTP_OK) {
        throw new IOException("its server answered " + request.getResponseCode());
      }
      return new MessageReader(Limits.DEFAULT)
          .read(request.getInputStream().readNBytes(LARGEST_ENTRY), OverlayContent.class);
    } catch (Refusal e) {
      throw new IOException(e.reason(), e);
    } finally {
      request.disconnect();
    }
  }

  /** The entry's own oms-address will not do: its publisher may know the server by another name. */
  private boolean isAtHome(OverlayId overlay) {
    try {
      home.overlays().get(overlay);
      return true;
    } catch (SkepException e) {
      return e.status() != 404;
    }
  }

  private @Nullable String foreignServerOf(OverlayContent entry) {
    String stated = requireNonNullElse(entry.omsAddress(), "");
    String url = stated.contains("://") ? stated : "http://" + stated;
    URI server = Refusal.naming("oms-address", () -> SkepClient.canonical(URI.create(url)));
    return server.equals(home.server())
        ? null
        : allowed("oms-address", server.toString()).toString();
  }

  private URI allowed(String field, String text) {
    URI url = Refusal.naming(field, () -> URI.create(text));
    if (url.getHost() == null || !String.valueOf(url.getScheme()).matches("https?")) {
      throw Refusal.invalid(field, "must be an http or https URL");
    }
    if (!isAllowed(url)) {
      throw Refusal.declined(
          "%s: %s is not in this edge's --allow-host".formatted(field, hostAndPort(url)));
    }
    return url;
  }

  private boolean isAllowed(URI url) {
    return allowedHosts.contains(url.getHost().toLowerCase(Locale.ROOT))
        || allowedHosts.contains(hostAndPort(url));
  }

  private static String hostAndPort(URI url) {
    int port = url.getPort() >= 0 ? url.getPort() : url.getScheme().equals("https") ? 443 : 80;
    return url.getHost().toLowerCase(Locale.ROOT) + ":" + port;
  }
}
