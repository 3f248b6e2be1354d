package org.skep.protocol;

import org.jspecify.annotations.Nullable;

/** The body of a reply that is not a success, whatever else it holds. */
public interface Reasoned {
  @Nullable String reason();
}
