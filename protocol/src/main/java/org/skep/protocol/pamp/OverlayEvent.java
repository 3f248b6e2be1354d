package org.skep.protocol.pamp;

/** How a peer takes part in an overlay (9.1.7, 9.1.9). */
public enum OverlayEvent {
  STARTED,
  /** It has paused. */
  STOPPED,
  COMPLETED
}
