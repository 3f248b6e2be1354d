package org.skep.persistence.reservation;

import org.skep.vocabulary.Identifier;

/** Names a reservation within this server, whichever edge it is on. */
public record ReservationId(String value) implements Identifier {}
