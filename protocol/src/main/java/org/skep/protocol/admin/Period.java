package org.skep.protocol.admin;

import org.jspecify.annotations.Nullable;

/** How far back a report goes. */
public record Period(@Nullable Integer minutes) {
  public record InDays(@Nullable Integer days) {}
}
