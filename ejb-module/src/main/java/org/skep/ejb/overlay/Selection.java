package org.skep.ejb.overlay;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.skep.ejb.choice.ChosenPeer;
import org.skep.ejb.choice.SteeringState;
import org.skep.ejb.roster.Headcount;
import org.skep.persistence.overlay.Contact;
import org.skep.vocabulary.SiteName;

/**
 * A peer list, with its reasons.
 *
 * @param fragments the fragments to fetch first: the rarest of a file, or the newest of a stream
 *     for this requester. They are computed on demand, after the roster's lock is released.
 */
public record Selection(
    Optional<SiteName> site,
    SteeringState state,
    boolean forVirtualPeer,
    List<ChosenPeer> chosen,
    Supplier<List<Long>> fragments,
    Headcount headcount) {

  public List<Contact> contacts() {
    return chosen.stream().map(ChosenPeer::contact).toList();
  }
}
