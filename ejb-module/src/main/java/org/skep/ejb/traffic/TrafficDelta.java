package org.skep.ejb.traffic;

import java.util.List;
import org.skep.persistence.access.Caller;
import org.skep.persistence.database.PeerKey;
import org.skep.vocabulary.PeerId;

/**
 * Bytes that one peer has newly reported.
 *
 * @param senders who sent each fragment that it received, if it says
 */
public record TrafficDelta(
    PeerKey peer, Caller caller, long uploaded, long downloaded, List<PeerId> senders) {}
