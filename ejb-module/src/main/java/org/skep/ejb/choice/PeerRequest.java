package org.skep.ejb.choice;

import java.util.Optional;
import org.skep.persistence.activity.FragmentSet;
import org.skep.persistence.roster.Peer;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.SiteName;

/**
 * A request for peers.
 *
 * @param member on whose behalf it is, if it is on a member's
 * @param shownAddress strangers' claims that came from here may be listed; empty shows them all
 * @param lag for a stream, where behind the live edge the asker belongs
 */
public record PeerRequest(
    Optional<Peer> member,
    Optional<SiteName> site,
    SteeringState state,
    Optional<IpAddress> shownAddress,
    int size,
    Optional<FragmentSet> wanted,
    StreamHead.Lag lag) {}
