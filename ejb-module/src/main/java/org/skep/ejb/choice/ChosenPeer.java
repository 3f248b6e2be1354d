package org.skep.ejb.choice;

import org.skep.persistence.overlay.Contact;
import org.skep.persistence.roster.Peer;

/**
 * A peer that was chosen for a list, with the reasons for choosing it.
 *
 * @param cost the cost of the link to its site; infinite between a site and a peer in no site
 * @param helper whether it has spare upload for a requester that is getting too little
 */
public record ChosenPeer(
    Peer peer, Relation relation, double cost, Coverage coverage, boolean helper) {

  /**
   * How the peer relates to the requester. Among otherwise equal peers, an earlier relation is
   * preferred.
   */
  public enum Relation {
    OWN_WAY_OUT("the way out of the same site"),
    LOCAL("a peer of the same site"),
    REMOTE_SEED("a seed elsewhere"),
    REMOTE_WAY_OUT("it fetches for another site, or for itself outside all sites"),
    REMOTE("a peer elsewhere");

    private final String reason;

    Relation(String reason) {
      this.reason = reason;
    }

    boolean isLocal() {
      return this == OWN_WAY_OUT || this == LOCAL;
    }
  }

  public Contact contact() {
    return peer.member().orElseThrow().contact();
  }

  public String reason() {
    String related =
        relation == Relation.LOCAL && peer.site().isEmpty()
            ? "a peer, also in no site"
            : relation.reason;
    return helper ? related + ", with upload and connections to spare" : related;
  }
}
