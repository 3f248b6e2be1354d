package org.skep.ejb.choice;

import org.skep.persistence.activity.FragmentSet;
import org.skep.persistence.roster.Peer;

/** How much a peer is known to hold of some wanted fragments, best first. */
public enum Coverage {
  ALL,
  PART,
  NONE;

  public static Coverage of(Peer peer, FragmentSet wanted) {
    if (peer.holdsAll() || peer.fragments().containsAll(wanted)) {
      return ALL;
    }
    return peer.fragments().intersects(wanted) ? PART : NONE;
  }
}
