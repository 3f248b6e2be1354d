package org.skep.persistence.census;

/** What is live at one moment, on all nodes together. */
public record Census(
    long overlays,
    long peers,
    long contents,
    long hybridOverlays,
    long hybridPeers,
    long reservations) {
  public static final Census NONE = new Census(0, 0, 0, 0, 0, 0);
}
