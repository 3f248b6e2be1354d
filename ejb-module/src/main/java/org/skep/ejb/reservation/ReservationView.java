package org.skep.ejb.reservation;

import java.time.Instant;
import java.util.Optional;
import org.skep.persistence.reservation.Reservation;
import org.skep.vocabulary.SiteName;

/**
 * A reservation at one moment.
 *
 * @param site the site of its edge, if the query looked that up
 */
public record ReservationView(Reservation reservation, Optional<SiteName> site, Instant now) {}
