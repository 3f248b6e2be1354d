package org.skep.cli.publish;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.security.MessageDigest;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongConsumer;
import org.skep.vocabulary.Digests;

/** Hashes a layout's fragments on every core. Each core has one small buffer, whatever the size. */
final class Hasher {
  private static final int BUFFER_BYTES = 256 * 1024;

  private final FragmentLayout layout;
  private final LongConsumer progress;
  private final String[] hashes;
  private final AtomicInteger nextFragment = new AtomicInteger();

  private Hasher(FragmentLayout layout, LongConsumer progress) {
    this.layout = layout;
    this.progress = progress;
    hashes = new String[layout.fragmentCount()];
  }

  /** Each fragment's SHA-1 in hexadecimal. Progress is reported from any thread. */
  static List<String> hash(FragmentLayout layout, LongConsumer progress) {
    return new Hasher(layout, progress).run();
  }

  private List<String> run() {
    int cores = Runtime.getRuntime().availableProcessors();
    ExecutorService pool = Executors.newFixedThreadPool(cores);
    try {
      for (Future<?> worker :
          pool.invokeAll(Collections.nCopies(cores, Executors.callable(this::work)))) {
        worker.get();
      }
      return List.of(hashes);
    } catch (ExecutionException e) {
      throw e.getCause() instanceof PublishException cause ? cause : new IllegalStateException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new PublishException("interrupted", e);
    } finally {
      pool.shutdownNow();
    }
  }

  /** Fragments are taken in order, so that the disk sees reads that are close to sequential. */
  private void work() {
    MessageDigest digest = Digests.sha1();
    ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES);
    try {
      for (int id = nextFragment.getAndIncrement();
          id < hashes.length;
          id = nextFragment.getAndIncrement()) {
        for (FragmentLayout.Span span : layout.spansOf(id)) {
          feed(digest, span, buffer);
        }
        hashes[id] = HexFormat.of().formatHex(digest.digest());
      }
    } finally {
      // After a failure, this stops the other workers at their next fragment.
      nextFragment.set(hashes.length);
    }
  }

  private void feed(MessageDigest digest, FragmentLayout.Span span, ByteBuffer buffer) {
    try (FileChannel file = FileChannel.open(span.file())) {
      int done = 0;
      while (done < span.length()) {
        buffer.clear().limit(Math.min(BUFFER_BYTES, span.length() - done));
        int read = file.read(buffer, span.position() + done);
        if (read < 0) {
          throw PublishException.changed(span.file());
        }
        digest.update(buffer.flip());
        done += read;
        progress.accept(read);
      }
    } catch (IOException e) {
      throw PublishException.cannot("read", span.file(), e);
    }
  }
}
