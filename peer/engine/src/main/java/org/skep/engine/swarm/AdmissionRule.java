package org.skep.engine.swarm;

import java.util.Optional;
import java.util.concurrent.CompletionStage;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.PeerId;

/** Decides who may be connected. It is asked for each new connection, and again while it lasts. */
public interface AdmissionRule {
  /** What is known of a peer. */
  sealed interface Candidate {
    /** A caller of which only the address is known, as with every stock client. */
    record At(IpAddress address) implements Candidate {}

    /** A member that was called at its listed endpoint, or that has proved its id. */
    record Named(PeerId id) implements Candidate {}
  }

  /** Must not block. A failure refuses a new connection, and leaves a live one alone. */
  CompletionStage<Boolean> admits(Candidate candidate);

  /**
   * This peer's proof of its own id, if it can give one. It is slow enough to count as blocking.
   */
  Optional<String> prove(String challenge);

  /** The id that another peer's proof establishes. It is as slow as {@link #prove}. */
  Optional<PeerId> verify(String challenge, String proof);
}
