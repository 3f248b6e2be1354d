package org.skep.ejb.choice;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.skep.ejb.roster.Roster;
import org.skep.persistence.roster.Peer;

/** X.609.1, 8.2.5: spreads a stream's viewers behind its newest fragment by service class. */
public final class StreamHead {

  /**
   * How far behind the newest fragment a viewer belongs.
   *
   * @param serviceClass the viewer's class; class 1 is at the head
   * @param perClass fragments between one class and the next
   */
  public record Lag(int serviceClass, int perClass) {}

  private final long aim;
  private final int window;

  private StreamHead(long aim, int window) {
    this.aim = aim;
    this.window = window;
  }

  /** Returns empty unless the overlay is a stream and some peer holds a fragment of it. */
  public static Optional<StreamHead> of(Roster roster, Lag lag) {
    if (!roster.isStream()) {
      return Optional.empty();
    }
    long behind = (long) Math.max(0, lag.serviceClass() - 1) * lag.perClass();
    return roster
        .reporters()
        .filter(peer -> !peer.isFlagged())
        .flatMap(peer -> peer.fragments().last().stream().boxed())
        .max(Comparator.naturalOrder())
        .map(head -> new StreamHead(Math.max(0, head - behind), lag.perClass()));
  }

  /**
   * Orders first the peers that have reached the viewer's target fragment, least ahead first, and
   * then the others, least behind first.
   */
  public Comparator<Peer> nearestFirst() {
    return Comparator.comparing((Peer peer) -> newest(peer) < aim)
        .thenComparingLong(peer -> Math.abs(Math.max(0, newest(peer)) - aim));
  }

  /** The fragments to ask for, newest first. */
  public List<Long> fragments() {
    return LongStream.range(0, window).map(i -> aim - i).filter(id -> id >= 0).boxed().toList();
  }

  private static long newest(Peer peer) {
    return peer.fragments().last().orElse(-1);
  }
}
