package org.skep.protocol.pamp;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;
import org.skep.vocabulary.PeerId;

/** One fragment sent or received (9.1.4). */
public record FragmentEvent(
    @JsonProperty("fragment_event_type") Type type,
    @JsonProperty("fragment_id") long fragment,
    @JsonProperty("fragment_integrity") @Nullable Boolean integrity,
    @Nullable PeerId to,
    @Nullable PeerId from) {

  /** Which way the fragment went, as the reporting peer sees it. */
  public enum Type {
    UPLOADED,
    DOWNLOADED
  }

  /** A fragment is taken as good unless its check is said to have failed. */
  public boolean isIntact() {
    return integrity == null || integrity;
  }
}
