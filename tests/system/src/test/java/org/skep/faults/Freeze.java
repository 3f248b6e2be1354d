package org.skep.faults;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Processes that are stopped by SIGSTOP until this is closed: they live, and answer nothing. */
public final class Freeze implements AutoCloseable {
  private final List<ProcessHandle> frozen = new ArrayList<>();

  private Freeze() {}

  public static Freeze of(ProcessHandle process) {
    Freeze freeze = new Freeze();
    freeze.add(List.of(process));
    return freeze;
  }

  /** The root comes first, so that it starts no more. */
  public static Freeze ofTree(ProcessHandle root) {
    Freeze freeze = of(root);
    freeze.add(root.descendants().toList());
    return freeze;
  }

  @Override
  public void close() {
    signal("CONT", frozen);
  }

  private void add(List<ProcessHandle> processes) {
    frozen.addAll(processes);
    signal("STOP", processes);
  }

  private static void signal(String name, List<ProcessHandle> processes) {
    String ids =
        processes.stream()
            .filter(ProcessHandle::isAlive)
            .map(process -> String.valueOf(process.pid()))
            .collect(Collectors.joining(" "));
    try {
      new ProcessBuilder("/bin/sh", "-c", "kill -s " + name + " " + ids).start().onExit().join();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
