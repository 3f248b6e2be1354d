package org.skep.protocol.omp;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Fragments named one by one (8.1.6).
 *
 * @param fragmentSize in kilobytes
 */
public record FragmentList(
    @JsonProperty("num_of_fragment") @Nullable Long fragmentCount,
    @JsonProperty("fragment_size") @Nullable Long fragmentSize,
    @JsonProperty("fragment") List<Long> fragments) {}
