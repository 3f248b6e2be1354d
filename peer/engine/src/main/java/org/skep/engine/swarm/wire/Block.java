package org.skep.engine.swarm.wire;

/** A stretch of one piece. */
public record Block(int piece, int offset, int length) {
  /** The size that every client asks for and serves. */
  public static final int USUAL_LENGTH = 16 * 1024;

  static final int LONGEST = 128 * 1024;
}
