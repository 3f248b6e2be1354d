package org.skep.ejb.choice;

import org.skep.persistence.overlay.Contact;
import org.skep.persistence.roster.Peer;

/**
 * A peer in a list, and why.
 *
 * @param cost of the link to its site; infinite between a site and a peer in none
 * @param helper whether it has spare upload for an asker that gets too little
 */
public record ChosenPeer(
    Peer peer, Relation relation, double cost, Coverage coverage, boolean helper) {

  /** What the peer is to the asker, in the order of preference among equals. */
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
