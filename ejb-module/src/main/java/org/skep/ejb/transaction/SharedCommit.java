package org.skep.ejb.transaction;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.skep.vocabulary.Refusal;

/**
 * Lets requests of one kind share a transaction. Those that come while one is being committed wait,
 * and the first of them then commits them all, so nobody waits for a timer and no thread is needed.
 * If their transaction is rolled back, each tries again by itself: one request's fault, or a lock
 * that only it needs, does not hold up the others.
 */
public final class SharedCommit<T, R> {
  private static final int MOST_IN_ONE = 128;
  private static final Duration LONGEST_WAIT = Duration.ofSeconds(10);
  private static final Logger LOG = Logger.getLogger(SharedCommit.class.getName());

  private final Committer committer;
  private final Function<List<T>, List<Outcome<R>>> work;

  /**
   * This queue's monitor guards it and {@link #busy}. Each waiter holds a thread, which bounds
   * their number.
   */
  private final Deque<Waiter> waiting = new ArrayDeque<>();

  private boolean busy;

  private final class Waiter {
    final T request;

    /**
     * Completes with what the waiting thread should do next: return its answer, or lead a commit.
     */
    final CompletableFuture<Supplier<R>> turn = new CompletableFuture<>();

    Waiter(T request) {
      this.request = request;
    }
  }

  SharedCommit(Committer committer, Function<List<T>, List<Outcome<R>>> work) {
    this.committer = committer;
    this.work = work;
  }

  /** Returns once the request is committed. Call it outside any transaction. */
  public R submit(T request) {
    Waiter ticket = new Waiter(request);
    boolean first;
    synchronized (waiting) {
      first = !busy;
      busy = true;
      if (!first) {
        waiting.add(ticket);
      }
    }
    return first ? lead(ticket) : awaitTurn(ticket).get();
  }

  /** Several requests of one caller are a batch already, and get a transaction to themselves. */
  public List<Outcome<R>> submitAll(List<T> requests) {
    return requests.size() > 1
        ? allAlone(requests)
        : requests.stream().map(only -> Outcome.of(() -> submit(only))).toList();
  }

  public List<Outcome<R>> allAlone(List<T> requests) {
    return committer.alone(() -> work.apply(requests));
  }

  /**
   * Commits a request in its own transaction. Use it for one that is slow, or that may be refused
   * after it has changed something.
   */
  public R alone(T request) {
    return committer.alone(() -> work.apply(List.of(request)).get(0).get());
  }

  private Supplier<R> awaitTurn(Waiter ticket) {
    try {
      return ticket.turn.get(LONGEST_WAIT.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return withdraw(ticket);
    } catch (TimeoutException | ExecutionException e) {
      return withdraw(ticket);
    }
  }

  private Supplier<R> withdraw(Waiter ticket) {
    synchronized (waiting) {
      if (waiting.remove(ticket)) {
        throw new Refusal(Refusal.Kind.UNAVAILABLE, "the database is too slow; try again soon");
      }
    }
    // The request is already being committed, so the thread must wait for the outcome.
    return ticket.turn.join();
  }

  private R lead(Waiter own) {
    List<Waiter> batch = new ArrayList<>(List.of(own));
    synchronized (waiting) {
      while (batch.size() < MOST_IN_ONE && !waiting.isEmpty()) {
        batch.add(waiting.remove());
      }
    }
    List<Supplier<R>> answers = List.of();
    try {
      answers = commit(batch.stream().map(ticket -> ticket.request).toList());
      return handOver(batch, answers).get();
    } finally {
      if (answers.isEmpty()) {
        // An Error is propagating, and the other threads must not be left waiting.
        Outcome<R> lost = Outcome.failed(new IllegalStateException("A shared commit broke off"));
        handOver(batch, Collections.nCopies(batch.size(), lost::get));
      }
    }
  }

  private List<Supplier<R>> commit(List<T> requests) {
    try {
      return committer.shared(() -> work.apply(requests)).stream()
          .<Supplier<R>>map(outcome -> outcome::get)
          .toList();
    } catch (RolledBack e) {
      LOG.log(Level.FINE, "A shared commit is tried again, request by request", e);
      return requests.stream().<Supplier<R>>map(request -> () -> alone(request)).toList();
    } catch (RuntimeException e) {
      return Collections.nCopies(requests.size(), Outcome.<R>failed(e)::get);
    }
  }

  /** Starts the next commit, wakes the others of this one, and returns the leader's own answer. */
  private Supplier<R> handOver(List<Waiter> batch, List<Supplier<R>> answers) {
    Waiter next;
    synchronized (waiting) {
      next = waiting.poll();
      busy = next != null;
    }
    if (next != null) {
      next.turn.complete(() -> lead(next));
    }
    for (int i = 1; i < batch.size(); i++) {
      batch.get(i).turn.complete(answers.get(i));
    }
    return answers.get(0);
  }
}
