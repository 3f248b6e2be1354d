package org.skep.persistence.database;

import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import java.io.Serializable;
import java.sql.SQLException;
import java.util.Collection;
import java.util.List;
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

  public PeerKey(Row row) throws SQLException {
    this.overlayId = row.text("overlay_id");
    this.peerId = row.text("peer_id");
  }

  public void writeTo(ColumnArrays row) {
    row.key("overlay_id", overlayId).key("peer_id", peerId);
  }

  /** The parameter that goes with {@link #peersOf}, for an {@code unnest} of both. */
  public static List<String> overlaysOf(Collection<PeerKey> keys) {
    return keys.stream().map(key -> key.overlayId).toList();
  }

  public static List<String> peersOf(Collection<PeerKey> keys) {
    return keys.stream().map(key -> key.peerId).toList();
  }

  /**
   * Returns SQL that locks and reads a table's rows in the order of their keys. Its parameters are
   * {@link #overlaysOf} and {@link #peersOf}.
   */
  public static String lockingRowsOf(String table) {
    return """
        select t.* from unnest(?::text[], ?::text[]) as k (overlay_id, peer_id), lateral (
          select * from %s where (overlay_id, peer_id) = (k.overlay_id, k.peer_id) for update) as t
        """
        .formatted(table);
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
    return 31 * overlayId.hashCode() + peerId.hashCode();
  }
}
