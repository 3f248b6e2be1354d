/** The benchmarks behind docs/development/performance.md, run by {@code ./skep benchmark}. */
package org.skep.benchmark;
