package org.skep.persistence.activity;

/** A peer's part in an overlay (X.609.1, 9.1.9). */
public enum Participation {
  STARTED,
  /** The peer has paused, and exchanges nothing. */
  STOPPED,
  COMPLETED
}
