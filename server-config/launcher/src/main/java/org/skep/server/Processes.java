package org.skep.server;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** Ends processes, whether or not they are this one's children. */
public final class Processes {
  private static final Duration STOP_TIMEOUT = Duration.ofSeconds(10);

  private Processes() {}

  /**
   * Makes Linux signal the program when the calling thread ends, even by {@code kill -9}. Otherwise
   * an orphaned server would answer the health checks of the next start.
   */
  static List<String> endingWithCaller(List<String> command, Child.Signal signal)
      throws InterruptedException {
    String option = "--pdeathsig=" + signal;
    return succeeds(List.of("setpriv", option, "true"))
        ? Stream.concat(Stream.of("setpriv", option), command.stream()).toList()
        : command;
  }

  /** Asks the process to stop, and kills it if it takes too long. */
  static void stop(ProcessHandle process, Child.Signal signal)
      throws IOException, InterruptedException {
    if (!isRunning(process)) {
      return;
    }
    if (signal == Child.Signal.TERM) {
      process.destroy();
    } else {
      succeeds(List.of("/bin/sh", "-c", "kill -s " + signal + " " + process.pid()));
    }
    if (!awaitEnd(process)) {
      killTree(process);
    }
  }

  /** Kills the process and all of its descendants, as {@code kill -9} does. */
  public static void killTree(ProcessHandle root) throws InterruptedException {
    List<ProcessHandle> descendants = root.descendants().toList();
    root.destroyForcibly();
    descendants.forEach(ProcessHandle::destroyForcibly);
    awaitEnd(root);
    for (ProcessHandle descendant : descendants) {
      awaitEnd(descendant);
    }
  }

  /** A zombie does not count as running, because in a container nothing may ever reap it. */
  public static boolean isRunning(ProcessHandle process) {
    try {
      List<String> status = Files.readAllLines(Path.of("/proc/" + process.pid() + "/status"));
      return process.isAlive() && !status.containsAll(List.of("State:\tZ (zombie)", "Threads:\t1"));
    } catch (IOException e) {
      return process.isAlive();
    }
  }

  static boolean succeeds(List<String> command) throws InterruptedException {
    try {
      return new ProcessBuilder(command)
              .redirectErrorStream(true)
              .redirectOutput(Redirect.DISCARD)
              .start()
              .waitFor()
          == 0;
    } catch (IOException e) {
      return false;
    }
  }

  private static boolean awaitEnd(ProcessHandle process) throws InterruptedException {
    long start = System.nanoTime();
    while (isRunning(process) && System.nanoTime() - start < STOP_TIMEOUT.toNanos()) {
      Thread.sleep(20);
    }
    return !isRunning(process);
  }
}
