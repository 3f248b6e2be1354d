package org.skep.persistence.census;

/**
 * The numbers of live overlays, peers, contents and reservations at one moment, across all nodes.
 */
public record Census(
    long overlays,
    long peers,
    long contents,
    long hybridOverlays,
    long hybridPeers,
    long reservations) {
  public static final Census NONE = new Census(0, 0, 0, 0, 0, 0);
}
