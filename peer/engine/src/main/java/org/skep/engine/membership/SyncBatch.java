package org.skep.engine.membership;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.skep.protocol.client.SkepException;
import org.skep.protocol.json.MessageWriter;
import org.skep.protocol.sync.SyncReply;
import org.skep.protocol.sync.SyncRequest;

/** One request to a server, and the memberships and questions that wait for its reply. */
final class SyncBatch {
  /**
   * With the largest single report on top, this stays under the server's default limit of 1 MiB.
   */
  private static final int MOST_BYTES = 256 * 1024;

  private final int size;
  private final Set<SyncRequest.Member> named = new HashSet<>();
  private final Map<OverlayMembership, OverlayMembership.Pending> updates = new LinkedHashMap<>();
  private final Map<OverlayMembership, OverlayMembership.Pending> leaving = new LinkedHashMap<>();
  private final List<OverlayMembership> unchanged = new ArrayList<>();
  private final List<OpenQuestion> questions = new ArrayList<>();
  private int bytes;
  private int keys;

  /** A question about admission, and who waits for its answer. */
  record OpenQuestion(SyncRequest.Question question, CompletableFuture<SyncReply.Answer> answer) {}

  SyncBatch(int size) {
    this.size = size;
  }

  /** What does not fit stays due, and goes with the next batch. */
  void add(OverlayMembership membership, OverlayMembership.Need need) {
    if (named.contains(membership.name())) {
      return;
    }
    switch (need) {
      case EXTENSION -> {
        if (unchanged.size() < size) {
          unchanged.add(membership);
          named.add(membership.name());
        }
      }
      case UPDATE -> addTo(updates, membership);
      case LEAVE -> addTo(leaving, membership);
      case NOTHING -> {}
    }
  }

  void takeQuestions(Queue<OpenQuestion> waiting) {
    while (questions.size() < SyncRequest.MOST_ENTRIES && !waiting.isEmpty()) {
      questions.add(waiting.remove());
    }
  }

  boolean isEmpty() {
    return named.isEmpty() && questions.isEmpty();
  }

  Set<OverlayMembership> updated() {
    return updates.keySet();
  }

  Set<OverlayMembership> leaving() {
    return leaving.keySet();
  }

  SyncRequest request(SyncRequest.Node node) {
    return new SyncRequest(
        node,
        updates.values().stream().map(OverlayMembership.Pending::update).toList(),
        unchanged.stream().map(OverlayMembership::name).toList(),
        leaving.values().stream().map(OverlayMembership.Pending::update).toList(),
        questions.stream().map(OpenQuestion::question).toList());
  }

  void answered(SyncReply reply) {
    Iterator<SyncReply.Result> results = reply.results().iterator();
    updates.forEach(
        (membership, pending) -> {
          SyncReply.Result result =
              results.hasNext() ? results.next() : new SyncReply.Result(null, null);
          if (result.accepted() != null) {
            membership.accepted(pending, result.accepted(), reply.serverKey());
          } else {
            membership.refused(
                pending,
                requireNonNullElse(
                    result.refused(),
                    new SyncReply.Refused(500, "the server left it out of its reply")));
          }
        });
    Iterator<SyncReply.Extension> extensions = reply.extensions().iterator();
    unchanged.forEach(
        each ->
            each.extended(extensions.hasNext() ? extensions.next() : SyncReply.Extension.LAPSED));
    Iterator<SyncReply.Answer> answers = reply.answers().iterator();
    questions.forEach(
        each ->
            each.answer()
                .complete(answers.hasNext() ? answers.next() : new SyncReply.Answer(null, false)));
  }

  void failed(SkepException failure) {
    // A report that is malformed or too large must not hold up every other membership for good.
    if (failure.mayHaveSucceeded() || failure.status() == 400 || failure.status() == 413) {
      updates.forEach(OverlayMembership::giveUpOn);
    }
    questions.forEach(each -> each.answer().completeExceptionally(failure));
  }

  private void addTo(
      Map<OverlayMembership, OverlayMembership.Pending> list, OverlayMembership membership) {
    if (list.size() < size && bytes < MOST_BYTES && keys < SyncRequest.MOST_KEYS) {
      OverlayMembership.Pending pending = membership.compose();
      list.put(membership, pending);
      named.add(membership.name());
      bytes += MessageWriter.write(pending.update()).length;
      keys += pending.update().key() == null ? 0 : 1;
    }
  }
}
