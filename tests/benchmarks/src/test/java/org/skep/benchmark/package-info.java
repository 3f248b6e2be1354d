/** The benchmarks behind docs/performance.md, run by {@code ./skep benchmark}. */
package org.skep.benchmark;
