package org.skep.faults;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Processes that are stopped by SIGSTOP until this is closed: they live, and answer nothing. */
public final class SuspendedProcesses implements AutoCloseable {
  private final List<ProcessHandle> stopped = new ArrayList<>();

  private SuspendedProcesses() {}

  public static SuspendedProcesses of(ProcessHandle process) {
    SuspendedProcesses suspended = new SuspendedProcesses();
    suspended.add(List.of(process));
    return suspended;
  }

  /** The root comes first, so that it starts no more. */
  public static SuspendedProcesses ofTree(ProcessHandle root) {
    SuspendedProcesses suspended = of(root);
    suspended.add(root.descendants().toList());
    return suspended;
  }

  @Override
  public void close() {
    signal("CONT", stopped);
  }

  private void add(List<ProcessHandle> processes) {
    stopped.addAll(processes);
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
