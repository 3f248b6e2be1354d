package org.skep.persistence.roster;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.skep.persistence.overlay.Contact;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.SiteName;

/**
 * A membership, as far as choosing peers needs it.
 *
 * @param claimedFrom set if the address is a stranger's claim: where the claim came from
 * @param site by its address or, for a claim, by where that came from
 * @param edgeLevel for a virtual peer, the level of its edge; otherwise zero
 */
public record Seat(
    Contact contact,
    @Nullable IpAddress claimedFrom,
    @Nullable SiteName site,
    @Nullable Integer serviceClass,
    int edgeLevel,
    Instant expiresAt) {}
