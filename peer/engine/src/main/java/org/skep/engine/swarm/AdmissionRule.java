package org.skep.engine.swarm;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.skep.vocabulary.IpAddress;

/** Decides who may be connected. It is asked for each new connection, and again while it lasts. */
@FunctionalInterface
public interface AdmissionRule {
  AdmissionRule OPEN = remote -> CompletableFuture.completedFuture(true);

  /** Must not block. A failure refuses a new connection, and leaves a live one alone. */
  CompletionStage<Boolean> admits(IpAddress remote);
}
