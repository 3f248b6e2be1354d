package org.skep.protocol.admin;

import org.jspecify.annotations.Nullable;

/** Sets an edge's level, or drains it so that it is given nothing new. */
public record EdgeChange(@Nullable Integer level, @Nullable Boolean draining) {}
