package org.skep.cli.publish;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.skep.protocol.client.SkepClient;
import org.skep.protocol.client.SkepException;
import org.skep.protocol.ocmp.ContentQuery;
import org.skep.protocol.ocmp.ContentReceipt;
import org.skep.protocol.ocmp.OverlayContent;
import org.skep.protocol.omp.OverlaySettings;
import org.skep.protocol.omp.PamConf;
import org.skep.protocol.orcp.ResourceStatus;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.SiteName;

/**
 * The requests that publish one source, as a whole or not at all: closing rolls back whatever was
 * registered, unless {@link #commit} came first.
 *
 * <p>A shutdown hook may close it from another thread. The lock is held across each request on
 * purpose, so that the hook waits for the reply and learns what there is to roll back.
 */
public final class Publication implements AutoCloseable {
  private final SkepClient client;
  private final PeerId owner;
  private final Audience audience;

  private @Nullable OverlayId unconfirmed;
  private volatile boolean closed;

  public Publication(SkepClient client, PeerId owner, Audience audience) {
    this.client = client;
    this.owner = owner;
    this.audience = audience;
  }

  public Published register(String title, HashedSource hashed) {
    OverlayId overlay = step(this::createOverlay);
    ContentReceipt receipt = step(() -> client.contents().register(entry(title, hashed, overlay)));
    if (receipt.infoHash() == null || receipt.torrentUrl() == null) {
      throw new PublishException("the server took the entry but made no torrent of it");
    }
    String indexUrl = client.contents().indexUrl(receipt.contentId()).toString();
    Published published =
        new Published(
            receipt.contentId(), overlay, indexUrl, receipt.torrentUrl(), receipt.infoHash());
    return step(() -> pointOverlayAtEntry(published));
  }

  public Upload bookUpload(Published published, Source source) {
    return step(() -> Upload.book(client, owner, audience, published, source));
  }

  /** Has the edges of a site fetch the content. They go on after this returns. */
  public List<ResourceStatus> preheat(Published published, SiteName site) {
    return step(() -> client.resources().preheat(published.contentId(), site));
  }

  /** Makes the publication final. */
  public synchronized void commit() {
    checkOpen();
    unconfirmed = null;
  }

  @Override
  public void close() {
    closed = true;
    rollBack();
  }

  private synchronized void rollBack() {
    OverlayId overlay = unconfirmed;
    unconfirmed = null;
    if (overlay == null) {
      return;
    }
    try {
      // The server is asked, because it may hold an entry whose receipt was lost on the way.
      for (OverlayContent entry : client.contents().find(ContentQuery.ofOverlay(overlay))) {
        client.contents().remove(requireNonNull(entry.contentId()));
      }
      client.overlays().terminate(overlay);
    } catch (SkepException e) {
      throw new PublishException(
          "overlay " + overlay + " and its entry may remain on the server: " + e.getMessage(), e);
    }
  }

  private synchronized <T> T step(Supplier<T> request) {
    checkOpen();
    return request.get();
  }

  private void checkOpen() {
    if (closed) {
      throw new PublishException("interrupted");
    }
  }

  private OverlayId createOverlay() {
    PamConf reporting = new PamConf(true, null, null);
    OverlaySettings settings =
        new OverlaySettings(null, null, null, owner, null, reporting, audience.overlayAuth());
    OverlayId overlay = client.overlays().create(settings).overlayId();
    unconfirmed = overlay;
    return overlay;
  }

  private Published pointOverlayAtEntry(Published published) {
    OverlaySettings change =
        new OverlaySettings(null, null, published.indexUrl(), owner, null, null, null);
    client.overlays().update(published.overlayId(), change);
    return published;
  }

  private OverlayContent entry(String title, HashedSource hashed, OverlayId overlay) {
    return new OverlayContent(
        /* version= */ null,
        title,
        /* contentId= */ null,
        owner,
        overlay,
        client.server().toString(),
        hashed.pieceSize(),
        "file",
        hashed.fragmentCount(),
        audience.contentAuth(),
        hashed.files(),
        /* description= */ null,
        /* stream= */ null,
        /* latestFragment= */ null,
        /* infoHash= */ null,
        /* torrentUrl= */ null);
  }
}
