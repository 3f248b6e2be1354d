package org.skep.ejb.overlay;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.skep.ejb.choice.Pick;
import org.skep.ejb.choice.Standing;
import org.skep.ejb.roster.Headcount;
import org.skep.persistence.overlay.Contact;
import org.skep.vocabulary.SiteName;

/**
 * A peer list, with its reasons.
 *
 * @param fragments to be fetched first: the rarest of a file, or a stream's newest for the asker;
 *     worked out on demand, and so not while the roster is locked
 */
public record Selection(
    Optional<SiteName> site,
    Standing standing,
    boolean forVirtualPeer,
    List<Pick> picks,
    Supplier<List<Long>> fragments,
    Headcount headcount) {

  public List<Contact> contacts() {
    return picks.stream().map(Pick::contact).toList();
  }
}
