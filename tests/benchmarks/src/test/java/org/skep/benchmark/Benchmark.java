package org.skep.benchmark;

/** A measurement with a target. It starts what it needs, and throws if a result is wrong. */
interface Benchmark {
  /**
   * @param work an empty folder, removed afterwards
   */
  void run(java.nio.file.Path work, Results report) throws Exception;
}
