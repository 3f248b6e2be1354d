package org.skep.protocol.omp;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;
import org.skep.protocol.json.WrapperOptional;

/** The conditions of OMP_QUERY_PEERLIST. */
public record PeerListQuery(
    @WrapperOptional @JsonProperty("fragment_list") @Nullable FragmentList fragmentList,
    @WrapperOptional @JsonProperty("fragment_range") @Nullable FragmentRange fragmentRange) {
  public static final PeerListQuery ANY = new PeerListQuery(null, null);

  public boolean hasCondition() {
    return fragmentList != null || fragmentRange != null;
  }
}
