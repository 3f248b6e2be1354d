package org.skep.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The machine's ticks so far. Where its host gives many to other guests, timings mean little. */
record ProcessorTime(long all, long stolen) {
  private static final int UP_TO_STEAL = 8;

  static ProcessorTime now() throws IOException {
    String[] fields = Files.readAllLines(Path.of("/proc/stat")).get(0).split(" +");
    long[] ticks =
        Stream.of(fields).skip(1).limit(UP_TO_STEAL).mapToLong(Long::parseLong).toArray();
    return new ProcessorTime(LongStream.of(ticks).sum(), ticks[UP_TO_STEAL - 1]);
  }

  /** In percent. */
  double stolenSince(ProcessorTime earlier) {
    return 100.0 * (stolen - earlier.stolen) / (all - earlier.all);
  }
}
