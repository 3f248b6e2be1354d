package org.skep.ejb.transaction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.skep.vocabulary.Refusal;

class SharedCommitTest {
  private final List<List<String>> committed = new CopyOnWriteArrayList<>();
  private final CountDownLatch firstBegun = new CountDownLatch(1);
  private final CompletableFuture<Void> firstMayEnd = new CompletableFuture<>();
  private final ThreadLocal<List<String>> written = new ThreadLocal<>();
  private final SharedCommit<String, String> commit =
      new SharedCommit<>(new Database(), this::work);

  @Test
  void thoseWhoComeDuringACommitShareTheNext() throws Exception {
    List<Future<String>> answers = behindTheFirst("a", "b", "c");

    assertThat(answers).extracting(Future::get).containsExactly("A", "B", "C");
    assertThat(committed).containsExactly(List.of("first"), List.of("a", "b", "c"));
  }

  @Test
  void aRefusalIsItsOwnersAlone() throws Exception {
    List<Future<String>> answers = behindTheFirst("a", "refused", "c");

    assertThatThrownBy(answers.get(1)::get).hasCauseInstanceOf(Refusal.class);
    assertThat(List.of(answers.get(0).get(), answers.get(2).get())).containsExactly("A", "C");
    assertThat(committed).hasSize(2);
  }

  @Test
  void afterARollbackEachIsTriedByItself() throws Exception {
    List<Future<String>> answers = behindTheFirst("a", "faulty", "c");

    assertThatThrownBy(answers.get(1)::get).hasRootCauseMessage("fault");
    assertThat(List.of(answers.get(0).get(), answers.get(2).get())).containsExactly("A", "C");
    assertThat(committed).containsExactlyInAnyOrder(List.of("first"), List.of("a"), List.of("c"));
  }

  @Test
  void aCommitWhoseAnswerWasLostIsNotRepeated() throws Exception {
    for (Future<String> answer : behindTheFirst("a", "unanswered")) {
      assertThatThrownBy(answer::get).hasRootCauseMessage("connection lost");
    }

    assertThat(committed).containsExactly(List.of("first"), List.of("a", "unanswered"));
  }

  @Test
  void anErrorLeavesNobodyWaiting() throws Exception {
    for (Future<String> answer : behindTheFirst("a", "fatal", "c")) {
      assertThatThrownBy(answer::get).isInstanceOf(ExecutionException.class);
    }

    assertThat(commit.submit("d")).isEqualTo("D");
  }

  /** Queues the requests, in order, while another is being committed, and then lets that end. */
  private List<Future<String>> behindTheFirst(String... requests) throws InterruptedException {
    new Thread(() -> commit.submit("first")).start();
    firstBegun.await();
    List<Future<String>> answers = new ArrayList<>();
    for (String request : requests) {
      FutureTask<String> answer = new FutureTask<>(() -> commit.submit(request));
      Thread thread = new Thread(answer);
      thread.start();
      while (thread.isAlive() && thread.getState() != Thread.State.TIMED_WAITING) {
        Thread.yield();
      }
      answers.add(answer);
    }
    assertThat(answers).noneMatch(Future::isDone);
    firstMayEnd.complete(null);
    return answers;
  }

  private List<Outcome<String>> work(List<String> requests) {
    if (requests.contains("first")) {
      firstBegun.countDown();
      firstMayEnd.join();
    }
    if (requests.contains("faulty")) {
      throw new IllegalStateException("fault");
    }
    if (requests.contains("fatal")) {
      throw new OutOfMemoryError();
    }
    written.set(requests);
    return requests.stream().map(request -> Outcome.of(() -> answer(request))).toList();
  }

  private static String answer(String request) {
    if (request.equals("refused")) {
      throw Refusal.conflict("taken");
    }
    return request.toUpperCase(Locale.ROOT);
  }

  private final class Database implements Committer {
    @Override
    public <T> T shared(Supplier<T> work) {
      T result;
      try {
        result = work.get();
      } catch (RuntimeException e) {
        throw new RolledBack(e);
      }
      return alone(() -> result);
    }

    @Override
    public <T> T alone(Supplier<T> work) {
      T result = work.get();
      committed.add(written.get());
      if (written.get().contains("unanswered")) {
        throw new IllegalStateException("connection lost");
      }
      return result;
    }
  }
}
