package org.skep.protocol.omp;

import com.fasterxml.jackson.annotation.JsonProperty;

/** The fragments from one id to another, both included (8.1.7). */
public record FragmentRange(
    @JsonProperty("start_fragment_id") long start, @JsonProperty("end_fragment_id") long end) {
  public FragmentRange {
    if (end < start) {
      throw new IllegalArgumentException(
          "end_fragment_id " + end + " must not lie before start_fragment_id " + start);
    }
  }
}
