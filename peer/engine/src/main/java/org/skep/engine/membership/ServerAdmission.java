package org.skep.engine.membership;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.skep.engine.limit.Deadline;
import org.skep.engine.swarm.AdmissionRule;
import org.skep.protocol.sync.SyncReply;
import org.skep.protocol.sync.SyncRequest;
import org.skep.vocabulary.ContentId;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;

/**
 * The one admission rule: the server is asked about each peer. Content that the server has just
 * called open needs no question. While the server is away, open content is served and closed
 * content takes no new connections.
 */
final class ServerAdmission implements AdmissionRule {
  private static final Duration OPEN_TRUSTED_FOR = Duration.ofSeconds(6);

  private final OverlayId overlay;
  private final @Nullable ContentId entry;
  private final Function<SyncRequest.Question, CompletionStage<SyncReply.Answer>> server;
  private final Credentials credentials;
  private final Deadline doubt = new Deadline();
  private volatile boolean closed;

  ServerAdmission(
      OverlayId overlay,
      @Nullable ContentId entry,
      boolean closed,
      Credentials credentials,
      Function<SyncRequest.Question, CompletionStage<SyncReply.Answer>> server) {
    this.overlay = overlay;
    this.entry = entry;
    this.closed = closed;
    this.credentials = credentials;
    this.server = server;
  }

  /** Takes the server's word on whether the content is closed. A third party's server has none. */
  void heard(@Nullable Boolean isClosed) {
    closed = requireNonNullElse(isClosed, closed);
    doubt.setIn(closed ? Duration.ZERO : OPEN_TRUSTED_FOR);
  }

  boolean isClosed() {
    return closed;
  }

  @Override
  public CompletionStage<Boolean> admits(Candidate candidate) {
    if (!doubt.isDue()) {
      return CompletableFuture.completedStage(true);
    }
    return server
        .apply(questionAbout(candidate))
        .thenApply(
            answer -> {
              heard(answer.closed());
              return answer.admitted() || !closed;
            })
        .exceptionallyCompose(
            failure ->
                closed
                    ? CompletableFuture.failedStage(failure)
                    : CompletableFuture.completedStage(true));
  }

  @Override
  public Optional<String> prove(String challenge) {
    return credentials.prove(challenge);
  }

  @Override
  public Optional<PeerId> verify(String challenge, String proof) {
    return credentials.verifyProof(challenge, proof);
  }

  private SyncRequest.Question questionAbout(Candidate candidate) {
    return new SyncRequest.Question(
        overlay,
        entry,
        candidate instanceof Candidate.Named named ? named.id() : null,
        candidate instanceof Candidate.At at ? at.address() : null);
  }
}
