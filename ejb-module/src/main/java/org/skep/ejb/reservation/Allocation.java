package org.skep.ejb.reservation;

import java.net.URI;
import java.util.Optional;
import org.skep.persistence.reservation.Action;
import org.skep.persistence.reservation.Requester;
import org.skep.persistence.reservation.Reservation;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Secret;

/**
 * A request for a reservation.
 *
 * @param indexUrl empty only for a relay
 * @param server the URL at which the requester has reached this server
 */
public record Allocation(
    Action action,
    Optional<URI> indexUrl,
    URI server,
    Optional<Secret> overlayKey,
    Optional<PeerId> requesterPeer,
    Requester.Pin pin,
    Optional<URI> notification,
    Reservation.Terms terms) {}
