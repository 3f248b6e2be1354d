package org.skep.engine.schedule;

import io.netty.util.concurrent.DefaultThreadFactory;
import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Runs a process's repeated work, which may block. There is a thread for each repeated task and one
 * for single jobs, so a server that hangs holds up only the task that is calling it.
 */
public final class Scheduler implements Executor, AutoCloseable {
  private static final Logger LOG = Logger.getLogger(Scheduler.class.getName());

  private final ScheduledThreadPoolExecutor threads =
      new ScheduledThreadPoolExecutor(
          0, new DefaultThreadFactory("scheduler", true), new ThreadPoolExecutor.DiscardPolicy());

  public Scheduler() {
    threads.setRemoveOnCancelPolicy(true);
    addThreads(1);
  }

  /** Runs the work at once, and again a period after each run. Two runs never overlap. */
  public Task repeat(Duration period, Runnable work) {
    addThreads(1);
    Task task = new Task(period, work);
    task.runSoon();
    return task;
  }

  /** Runs a single job. After {@link #close} it is dropped. */
  @Override
  public void execute(Runnable job) {
    threads.execute(() -> runLogged(job));
  }

  /** Interrupts whatever is running. */
  @Override
  public void close() {
    threads.shutdownNow();
  }

  private synchronized void addThreads(int count) {
    threads.setCorePoolSize(threads.getCorePoolSize() + count);
    threads.prestartAllCoreThreads();
  }

  private static void runLogged(Runnable work) {
    try {
      work.run();
    } catch (RuntimeException e) {
      LOG.log(Level.SEVERE, "Background work has failed", e);
    }
  }

  /** Repeated work. Its own monitor guards its state, and is not held while it runs. */
  public final class Task {
    private final Duration period;
    private final Runnable work;
    private @Nullable Future<?> next;
    private boolean running;
    private boolean wantedSoon;
    private boolean cancelled;

    private Task(Duration period, Runnable work) {
      this.period = period;
      this.work = work;
    }

    /** Brings the next run forward to now, or to the end of the one under way. */
    public synchronized void runSoon() {
      if (!wantedSoon) {
        wantedSoon = true;
        scheduleNext();
      }
    }

    /** A run that is under way is left to finish. */
    public synchronized void cancel() {
      if (!cancelled) {
        cancelled = true;
        addThreads(-1);
      }
    }

    private void run() {
      if (begin()) {
        try {
          runLogged(work);
        } finally {
          end();
        }
      }
    }

    private synchronized boolean begin() {
      if (running || cancelled) {
        return false;
      }
      running = true;
      wantedSoon = false;
      return true;
    }

    private synchronized void end() {
      running = false;
      scheduleNext();
    }

    private void scheduleNext() {
      if (running || cancelled) {
        return;
      }
      if (next != null) {
        next.cancel(false);
      }
      next = threads.schedule(this::run, wantedSoon ? 0 : period.toNanos(), TimeUnit.NANOSECONDS);
    }
  }
}
