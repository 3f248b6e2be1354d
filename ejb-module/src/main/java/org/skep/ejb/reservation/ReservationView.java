package org.skep.ejb.reservation;

import java.time.Instant;
import java.util.Optional;
import org.skep.persistence.reservation.Reservation;
import org.skep.vocabulary.SiteName;

/**
 * A reservation at one moment.
 *
 * @param site of its edge, where the caller has asked for it
 */
public record ReservationView(Reservation reservation, Optional<SiteName> site, Instant now) {}
