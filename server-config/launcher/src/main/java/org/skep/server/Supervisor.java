package org.skep.server;

import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Starts children one after another, keeps them running, and stops them in reverse order.
 *
 * <p>One thread starts and watches; any may stop. This object's lock orders a spawn and a stop, so
 * that nothing is spawned after a stop.
 */
public final class Supervisor {
  private static final Duration START_LIMIT = Duration.ofMinutes(5);
  private static final Duration POLL = Duration.ofMillis(200);
  private static final int START_ATTEMPTS = 5;

  private final DataFolder data;
  private final Consumer<String> notices;
  private final List<Running> children = new CopyOnWriteArrayList<>();
  private boolean stopped;

  private record Running(Child child, Process process, LogFile log, PidFile pidFile) {}

  public Supervisor(DataFolder data, Consumer<String> notices) {
    this.data = data;
    this.notices = notices;
  }

  /** Stops what a launcher that was killed left running, the youngest first. */
  void stopOrphans() throws IOException, InterruptedException {
    List<Path> files;
    try (Stream<Path> listed = Files.list(data.pids())) {
      files = listed.sorted(Comparator.reverseOrder()).toList();
    }
    for (Path file : files) {
      for (ProcessHandle orphan : new PidFile(file).runningProcess().stream().toList()) {
        notices.accept("stopping process " + orphan.pid() + ", left by an earlier start");
        Processes.stop(orphan, Child.Signal.TERM);
      }
      Files.delete(file);
    }
  }

  /** Returns once the child is ready. */
  void start(Child child) throws IOException, InterruptedException {
    data.log(child.name()).rotate();
    startAt(children.size(), child);
  }

  /** Runs a program to its end, under the same guard against orphans as a child. */
  void runToEnd(String name, ProcessBuilder command) throws IOException, InterruptedException {
    data.log(name).rotate();
    Running running = spawn(children.size(), new Task(name, command));
    if (running.process.waitFor() != 0) {
      throw exitFailure(running);
    }
    synchronized (this) {
      children.remove(running);
      Files.deleteIfExists(running.pidFile.path());
    }
  }

  /** Returns after {@link #stop}; throws a {@link LaunchFailure} when a child is gone for good. */
  void watch() throws IOException, InterruptedException {
    while (!isStopped()) {
      List<Running> dead = children.stream().filter(child -> !child.process.isAlive()).toList();
      // Ctrl-C reaches the children too: give the launcher's own signal time to arrive.
      Thread.sleep(POLL.toMillis());
      for (Running running : dead) {
        if (!isStopped()) {
          restart(running);
        }
      }
      rotateLogs();
    }
  }

  public synchronized void stop() throws IOException, InterruptedException {
    stopped = true;
    for (int i = children.size() - 1; i >= 0; i--) {
      Running running = children.remove(i);
      Processes.stop(running.process.toHandle(), running.child.stopSignal());
      Files.deleteIfExists(running.pidFile.path());
    }
  }

  synchronized boolean isStopped() {
    return stopped;
  }

  private void rotateLogs() {
    for (Running running : children) {
      try {
        running.log.rotateIfLarge();
      } catch (IOException e) {
        // A full disk is no reason to stop serving; the next round tries again.
        return;
      }
    }
  }

  private void restart(Running dead) throws IOException, InterruptedException {
    String news = dead.child.name() + " ended with status " + dead.process.exitValue();
    if (!dead.child.isRestartable()) {
      throw new LaunchFailure(news + "; see " + dead.log);
    }
    notices.accept(news + "; starting it again");
    startAt(children.indexOf(dead), dead.child);
  }

  private void startAt(int place, Child child) throws IOException, InterruptedException {
    for (int attempt = 1; ; attempt++) {
      Running running = spawn(place, child);
      if (becomesReady(running)) {
        return;
      }
      if (!child.isRestartable() || attempt == START_ATTEMPTS) {
        throw exitFailure(running);
      }
      // The workers of a killed process need a moment to release its resources.
      Thread.sleep(POLL.toMillis() * attempt * 2);
    }
  }

  private Running spawn(int place, Child child) throws IOException, InterruptedException {
    LogFile log = data.log(child.name());
    ProcessBuilder command =
        child
            .command()
            .redirectInput(new File("/dev/null"))
            .redirectErrorStream(true)
            .redirectOutput(Redirect.appendTo(log.path().toFile()));
    command.command(Processes.endingWithCaller(command.command(), child.stopSignal()));
    PidFile pidFile = new PidFile(data.pids().resolve(place + "-" + child.name()));
    synchronized (this) {
      if (stopped) {
        throw new LaunchFailure("stopped while starting " + child.name());
      }
      Running running = new Running(child, command.start(), log, pidFile);
      if (place < children.size()) {
        children.set(place, running);
      } else {
        children.add(running);
      }
      pidFile.write(running.process.toHandle());
      return running;
    }
  }

  private static boolean becomesReady(Running running) throws IOException, InterruptedException {
    long start = System.nanoTime();
    while (running.process.isAlive()) {
      if (running.child.isReady(running.log)) {
        return true;
      }
      if (System.nanoTime() - start > START_LIMIT.toNanos()) {
        throw new LaunchFailure(
            "%s was not ready after %d minutes; see %s"
                .formatted(running.child.name(), START_LIMIT.toMinutes(), running.log));
      }
      Thread.sleep(POLL.toMillis());
    }
    return false;
  }

  private static LaunchFailure exitFailure(Running running) throws IOException {
    return new LaunchFailure(
        "%s did not start: %s; see %s"
            .formatted(running.child.name(), running.child.explainExit(running.log), running.log));
  }

  private record Task(String name, ProcessBuilder command) implements Child {
    @Override
    public boolean isReady(LogFile log) {
      return true;
    }
  }
}
