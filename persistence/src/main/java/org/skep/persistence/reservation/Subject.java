package org.skep.persistence.reservation;

import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import java.math.BigDecimal;
import java.net.URI;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.skep.persistence.content.Content;
import org.skep.vocabulary.ContentId;
import org.skep.vocabulary.OverlayId;

/** The content that a reservation is for. Immutable. */
@Embeddable
public class Subject {
  @Column(name = "content_id")
  private @Nullable String contentId;

  @Column(name = "foreign_index_url")
  private @Nullable String foreignIndexUrl;

  @Column(name = "overlay_id")
  private String overlayId;

  @Column(name = "local_overlay")
  private boolean localOverlay;

  @Column(name = "content_bytes")
  private @Nullable Long bytes;

  protected Subject() {}

  private Subject(OverlayId overlay, boolean localOverlay) {
    this.overlayId = overlay.value();
    this.localOverlay = localOverlay;
  }

  public static Subject of(Content entry, boolean localOverlay) {
    Subject subject = new Subject(entry.overlay(), localOverlay);
    subject.contentId = entry.id().value();
    subject.bytes = entry.totalBytes().orElse(null);
    return subject;
  }

  public static Subject foreign(URI indexUrl, OverlayId overlay, boolean localOverlay) {
    Subject subject = new Subject(overlay, localOverlay);
    subject.foreignIndexUrl = indexUrl.toString();
    return subject;
  }

  /** Returns the entry's URL for a client that reaches this server at the given base URL. */
  public URI indexUrl(URI server) {
    return foreignIndexUrl != null
        ? URI.create(foreignIndexUrl)
        : server.resolve("ixs/" + contentId);
  }

  public Optional<ContentId> content() {
    return Optional.ofNullable(contentId).map(ContentId::new);
  }

  public OverlayId overlay() {
    return new OverlayId(overlayId);
  }

  public boolean hasLocalOverlay() {
    return localOverlay;
  }

  /** Returns the exact size in MiB, if the entry has a torrent. */
  public Optional<BigDecimal> size() {
    return Optional.ofNullable(bytes)
        .map(exact -> BigDecimal.valueOf(exact).divide(BigDecimal.valueOf(1 << 20)));
  }
}
