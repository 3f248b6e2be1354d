package org.skep.protocol.client;

import java.net.URI;
import java.util.List;
import org.skep.protocol.ocmp.ContentQuery;
import org.skep.protocol.ocmp.ContentReceipt;
import org.skep.protocol.ocmp.ContentSummary;
import org.skep.protocol.ocmp.OverlayContent;
import org.skep.vocabulary.ContentId;

/** The four messages of ITU-T X.609.9, and an entry's torrent. */
public final class ContentClient {
  private static final Target INDEX = Target.of("/ixs");

  private final Transport transport;

  ContentClient(Transport transport) {
    this.transport = transport;
  }

  /** OCMP_CONTENT_REGISTER. */
  public ContentReceipt register(OverlayContent content) {
    return transport.send("POST", INDEX, content).as(ContentReceipt.class);
  }

  /** OCMP_CONTENT_UPDATE. */
  public ContentReceipt update(ContentId id, OverlayContent changes) {
    return transport.send("PUT", INDEX.slash(id), changes).as(ContentReceipt.class);
  }

  /** OCMP_CONTENT_REMOVE. */
  public void remove(ContentId id) {
    transport.delete(INDEX.slash(id));
  }

  /** OCMP_CONTENT_QUERY, for one entry. */
  public OverlayContent get(ContentId id) {
    return transport.get(INDEX.slash("content-id").slash(id)).as(OverlayContent.class);
  }

  /** OCMP_CONTENT_QUERY, for a summary of every entry that the caller may see. */
  public List<ContentSummary> list() {
    return transport.getAll(INDEX, page -> page.asList(ContentSummary.class));
  }

  /** OCMP_CONTENT_QUERY, for the entries that meet every condition. */
  public List<OverlayContent> find(ContentQuery query) {
    Target target =
        INDEX
            .with("title", query.title())
            .with("content-id", query.contentId())
            .with("owner-id", query.ownerId())
            .with("overlay-id", query.overlayId());
    return transport.getAll(target, page -> page.asList(OverlayContent.class));
  }

  /** The entry's torrent. That of closed content holds the caller's own announce key. */
  public byte[] torrent(ContentId id) {
    return transport.get(INDEX.slash(id).slash("torrent")).bytes();
  }

  /** The entry's address, as an overlay's {@code index-url} names it. */
  public URI indexUrl(ContentId id) {
    return INDEX.slash(id).at(transport.server());
  }
}
