package org.skep.persistence.database;

import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import java.io.Serializable;
import java.util.Objects;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;

/** The primary key of whatever is kept for one peer in one overlay. */
@Embeddable
public class PeerKey implements Serializable {
  @Column(name = "overlay_id")
  private String overlayId;

  @Column(name = "peer_id")
  private String peerId;

  protected PeerKey() {}

  public PeerKey(OverlayId overlay, PeerId peer) {
    this.overlayId = overlay.value();
    this.peerId = peer.value();
  }

  public OverlayId overlay() {
    return new OverlayId(overlayId);
  }

  public PeerId peer() {
    return new PeerId(peerId);
  }

  /** Ids hold no control characters, so the line break keeps the two apart. */
  public String lockName() {
    return "peer\n" + overlayId + "\n" + peerId;
  }

  @Override
  public final boolean equals(Object other) {
    return other instanceof PeerKey key
        && overlayId.equals(key.overlayId)
        && peerId.equals(key.peerId);
  }

  @Override
  public final int hashCode() {
    return Objects.hash(overlayId, peerId);
  }
}
