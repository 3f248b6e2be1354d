package org.skep.protocol.homp;

import org.skep.protocol.Reasoned;

/**
 * A refused join at the root. The 2024 client passes its status on only if it names the overlay.
 */
public record JoinRefusal(String reason, HybridInfo overlay) implements Reasoned {}
