package org.skep.protocol.ocmp;

import com.fasterxml.jackson.annotation.JsonAlias;
import org.jspecify.annotations.Nullable;
import org.skep.vocabulary.Secret;

/** How the overlay of an entry is closed (8.1.4). */
public record ContentAuth(@Nullable Closed closed, @JsonAlias("auth-key") @Nullable Secret key) {

  /** Who may have the content. */
  public enum Closed {
    /** Those whom the overlay lists. */
    YES,
    /** Anyone. */
    NO,
    /** Whoever has the key. */
    KEY
  }
}
