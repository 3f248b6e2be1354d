package org.skep.engine.swarm;

import java.io.IOException;

/** Hears what happens in a swarm, on its event loop, and so must not block. */
public interface SwarmListener {
  /** The neighbour turns out to take Skep's extension message. */
  void met(Neighbour neighbour);

  void noteReceived(Neighbour from, String text);

  /** All of a piece has been sent on one connection. */
  void pieceSent(Neighbour to, int piece);

  /** A piece has arrived, and is stored if it is intact. */
  void pieceReceived(Neighbour from, int piece, boolean intact);

  void storeFailed(IOException failure);
}
