package org.skep.protocol.omp;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Secret;

/** Who may join an overlay (8.1.9) or, in a join, the key that is offered. */
public record AuthInfo(
    @Nullable Closed closed,
    @JsonProperty("auth-key") @JsonAlias("key") @Nullable Secret authKey,
    @JsonProperty("user-id") @Nullable List<PeerId> userIds) {

  /** How an overlay is closed. */
  public enum Closed {
    /** Only the listed ids may join. */
    YES,
    /** Anyone may join. */
    NO,
    /** Whoever has the key may join. */
    AUTH
  }
}
