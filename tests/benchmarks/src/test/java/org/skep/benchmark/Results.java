package org.skep.benchmark;

import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.util.Locale;

/** Prints figures as they come, and remembers whether a target was missed. */
final class Results {
  private final PrintStream out;
  private boolean allMet = true;

  Results(PrintStream out) {
    this.out = out;
  }

  void heading(String name) {
    double load = ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage();
    int cores = Runtime.getRuntime().availableProcessors();
    out.printf(Locale.ROOT, "%n%s (%d cores, load average %.1f)%n", name, cores, load);
  }

  void row(String label, Object... cells) {
    out.printf("  %-44s", label);
    for (Object cell : cells) {
      out.printf(Locale.ROOT, cell instanceof Double ? "%12.2f" : "%12s", cell);
    }
    out.println();
  }

  void atMost(String what, double measured, double limit) {
    judge(measured <= limit, what, measured, limit);
  }

  void atLeast(String what, double measured, double limit) {
    judge(measured >= limit, what, measured, limit);
  }

  private void judge(boolean met, String what, double measured, double limit) {
    allMet &= met;
    out.printf(
        Locale.ROOT, "  %s: %s %.3f, target %.2f%n", met ? "met" : "MISSED", what, measured, limit);
  }

  boolean allMet() {
    return allMet;
  }
}
