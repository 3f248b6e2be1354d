package org.skep.ejb.content;

import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.skep.persistence.content.FileRepository;
import org.skep.vocabulary.ContentId;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.torrent.IndexedFile;

/**
 * Reads an entry's files. A large entry takes many times its size in memory until its reply is
 * written, so the node limits how many lines it holds at once. A line is one file or one hash.
 */
@ApplicationScoped
public class EntryFiles {
  /**
   * Entries up to this size are not counted, because the limit on requests bounds their memory well
   * enough.
   */
  private static final int FEW_LINES = 3_000;

  /** Each line is allowed this many bytes of heap, and needs about half of them. */
  private static final int HEAP_FOR_A_LINE = 1_000;

  private static final int MOST_LINES =
      (int) Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() / HEAP_FOR_A_LINE);
  private static final Semaphore LINE_PERMITS = new Semaphore(MOST_LINES, true);
  private static final Duration LONGEST_WAIT = Duration.ofSeconds(2);

  @Inject FileRepository files;
  @Inject Share share;

  /** The lines that one request holds. */
  @RequestScoped
  public static class Share {
    private int held;

    /**
     * Takes permits for more lines. An entry larger than the whole limit takes every permit, so
     * that it can still be read.
     */
    void grow(long lines) {
      int more = (int) Math.min(lines, MOST_LINES - held);
      try {
        if (LINE_PERMITS.tryAcquire(more, LONGEST_WAIT.toMillis(), TimeUnit.MILLISECONDS)) {
          held += more;
          return;
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
      throw new Refusal(
          Refusal.Kind.UNAVAILABLE, "too many large index entries are being read; try again soon");
    }

    @PreDestroy
    void release() {
      LINE_PERMITS.release(held);
    }
  }

  List<IndexedFile> of(ContentId content) {
    long lines = files.linesOf(content);
    if (lines > FEW_LINES) {
      share.grow(lines);
    }
    return files.of(content);
  }
}
