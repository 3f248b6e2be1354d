package org.skep.edge.cache;

import java.io.IOException;
import java.util.Optional;
import org.skep.vocabulary.Port;
import org.skep.vocabulary.Secret;

/** What a reservation does with its allowance. */
sealed interface Workload permits VirtualPeer, Relay {
  /** The port that it was first served on, once it has been. */
  Optional<Port> port();

  /** What its requester is given. */
  Optional<Secret> linkAddress();

  /** Ends it for good. It does not block. */
  void end();

  /** Stops it, to be resumed by the next run. */
  void suspend() throws IOException;
}
