package org.skep.cli;

import java.io.Console;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.Optional;

/** One line that shows how far a task has come, and is wiped at the end. */
final class ProgressBar implements AutoCloseable {
  private static final int WIDTH = 30;
  private static final String WIPE = "\r\u001b[K";

  private final PrintWriter terminal;
  private final String task;
  private final long total;
  private long done;
  private int shownPercent = -1;

  ProgressBar(PrintWriter terminal, String task, long total) {
    this.task = task;
    this.terminal = terminal;
    this.total = total;
  }

  /** A bar that draws nothing when the output goes to a pipe or a file. */
  static ProgressBar onTerminal(String task, long total) {
    return new ProgressBar(
        Optional.ofNullable(System.console())
            .filter(ProgressBar::isTerminal)
            .map(Console::writer)
            .orElseGet(() -> new PrintWriter(Writer.nullWriter())),
        task,
        total);
  }

  synchronized void advance(long bytes) {
    done += bytes;
    int percent = (int) (100 * done / total);
    if (percent != shownPercent) {
      shownPercent = percent;
      int filled = WIDTH * percent / 100;
      terminal.printf(
          "%s%s [%s%s] %3d%% of %s",
          WIPE, task, "#".repeat(filled), " ".repeat(WIDTH - filled), percent, Sizes.format(total));
      terminal.flush();
    }
  }

  /** Clears the line for a message. The next advance draws it again. */
  synchronized void wipe() {
    shownPercent = -1;
    terminal.print(WIPE);
    terminal.flush();
  }

  @Override
  public void close() {
    wipe();
  }

  /** Up to Java 21 there is a console only on a terminal. Later ones have to be asked. */
  private static boolean isTerminal(Console console) {
    try {
      return (boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException e) {
      return true;
    }
  }
}
