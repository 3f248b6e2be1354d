package org.skep.protocol.admin;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The text that an operator's list is narrowed to. */
public record Search(@Nullable String q) {
  public Optional<String> text() {
    return Optional.ofNullable(q).filter(given -> !given.isBlank());
  }
}
