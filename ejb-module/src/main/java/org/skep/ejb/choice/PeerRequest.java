package org.skep.ejb.choice;

import java.util.Optional;
import org.skep.persistence.activity.FragmentSet;
import org.skep.persistence.roster.Peer;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.SiteName;

/**
 * A request for peers.
 *
 * @param member the member that the list is for, if it is for one
 * @param shownAddress unverified addresses are listed only if they were claimed from here; empty
 *     lists them all
 * @param lag how far behind the head of a stream the requester belongs
 */
public record PeerRequest(
    Optional<Peer> member,
    Optional<SiteName> site,
    SteeringState state,
    Optional<IpAddress> shownAddress,
    int size,
    Optional<FragmentSet> wanted,
    StreamHead.Lag lag) {}
