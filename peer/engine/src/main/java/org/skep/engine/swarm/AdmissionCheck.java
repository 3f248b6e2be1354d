package org.skep.engine.swarm;

import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.skep.vocabulary.PeerId;

/**
 * Finds out whether one connection's peer is admitted. A caller is judged by its address first. If
 * that fails, as behind NAT, a Skep peer is challenged to prove its id.
 *
 * <p>Only the calling side ever answers a challenge. Otherwise a stranger could call any member,
 * and have it answer the challenge that the stranger was given by another.
 */
final class AdmissionCheck {
  private static final String CHALLENGE = "challenge ";
  private static final String PROOF = "proof ";
  private static final int LONGEST_NOTE = 8 * 1024;

  private final Connection connection;
  private final Swarm swarm;
  private final boolean calling;
  private AdmissionRule.Candidate candidate;
  private @Nullable String challenge;
  private boolean proofExchanged;

  AdmissionCheck(Connection connection, Swarm swarm, @Nullable ListedPeer called) {
    this.connection = connection;
    this.swarm = swarm;
    this.calling = called != null;
    this.candidate =
        called != null
            ? new AdmissionRule.Candidate.Named(called.id())
            : new AdmissionRule.Candidate.At(connection.neighbour().endpoint().address());
  }

  /** Asks the rule, and gives the verdict on the event loop. No answer counts as a refusal. */
  void ask(Consumer<Boolean> verdict) {
    ask((admitted, failure) -> verdict.accept(failure == null && admitted));
  }

  void recheck() {
    ask(
        (admitted, failure) -> {
          if (failure == null && !admitted) {
            connection.close("it is no longer admitted");
          }
        });
  }

  void challenge() {
    challenge = UUID.randomUUID().toString();
    connection.tell(CHALLENGE + challenge);
  }

  /**
   * Takes a note if it belongs to the challenge, and says whether it did.
   *
   * @param verdict is given the outcome if the note is the caller's proof
   */
  boolean take(String note, Consumer<Boolean> verdict) {
    if (!note.startsWith(CHALLENGE) && !note.startsWith(PROOF)) {
      return false;
    }
    String asked = challenge;
    if (proofExchanged || note.length() > LONGEST_NOTE) {
      connection.close("it overdoes the challenge");
    } else if (calling && note.startsWith(CHALLENGE)) {
      offLoop(
          () -> swarm.admissionRule().prove(note.substring(CHALLENGE.length())),
          proof -> proof.ifPresent(text -> connection.tell(PROOF + text)));
    } else if (asked != null && note.startsWith(PROOF)) {
      offLoop(
          () -> swarm.admissionRule().verify(asked, note.substring(PROOF.length())),
          id ->
              id.ifPresentOrElse(proven -> askAbout(proven, verdict), () -> verdict.accept(false)));
    }
    proofExchanged = true;
    return true;
  }

  private void askAbout(PeerId proven, Consumer<Boolean> verdict) {
    candidate = new AdmissionRule.Candidate.Named(proven);
    connection.neighbour().identify(proven);
    ask(verdict);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The callback is given the failure too.
  private void ask(BiConsumer<Boolean, @Nullable Throwable> then) {
    swarm.admissionRule().admits(candidate).whenCompleteAsync(then, swarm::post);
  }

  private <T> void offLoop(Supplier<T> work, Consumer<T> then) {
    swarm
        .threads()
        .disk()
        .execute(
            () -> {
              T result = work.get();
              swarm.post(() -> then.accept(result));
            });
  }
}
