package org.skep.protocol;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.skep.protocol.json.WrapperOptional;
import org.skep.vocabulary.Secret;

/** The key of a closed overlay, as offered with a query: bare or in an auth element. */
public record KeyOffer(@WrapperOptional @JsonAlias("auth_info") Auth auth) {
  /** Carries the key, percent-encoded as UTF-8, where neither a body nor the URL should. */
  public static final String HEADER = "Skep-Overlay-Key";

  /** The one field that matters here of either protocol's auth element. */
  public record Auth(@JsonProperty("auth-key") @JsonAlias("key") @Nullable Secret key) {}

  public Optional<Secret> key() {
    return Optional.ofNullable(auth.key());
  }
}
