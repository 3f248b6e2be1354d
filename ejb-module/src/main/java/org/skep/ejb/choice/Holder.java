package org.skep.ejb.choice;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.skep.persistence.activity.FragmentSet;
import org.skep.persistence.roster.Peer;

/** A peer that holds at least part of what is wanted. */
public record Holder(Peer peer, Coverage coverage) {

  /**
   * Returns up to {@code most} peers: first those that hold all of the wanted fragments, then those
   * that hold some. If no fragments are named, every peer counts as holding all.
   */
  public static List<Holder> among(Stream<Peer> peers, Optional<FragmentSet> wanted, int most) {
    if (wanted.isEmpty()) {
      return peers.limit(most).map(peer -> new Holder(peer, Coverage.ALL)).toList();
    }
    FragmentSet fragments = wanted.get();
    List<Holder> ofAll = new ArrayList<>();
    List<Holder> ofPart = new ArrayList<>();
    for (Iterator<Peer> each = peers.iterator(); ofAll.size() < most && each.hasNext(); ) {
      Peer peer = each.next();
      if (peer.holdsAll() || peer.fragments().containsAll(fragments)) {
        ofAll.add(new Holder(peer, Coverage.ALL));
      } else if (ofPart.size() < most && peer.fragments().intersects(fragments)) {
        ofPart.add(new Holder(peer, Coverage.PART));
      }
    }
    return Stream.concat(ofAll.stream(), ofPart.stream()).limit(most).toList();
  }
}
