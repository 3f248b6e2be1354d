package org.skep.ejb.roster;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skep.persistence.roster.Peer;
import org.skep.vocabulary.PeerId;

/**
 * Keeps peers in a random order. Adding, removing and starting a random sample take constant time.
 */
final class PeerPool {
  private final List<Slot> slots = new ArrayList<>();

  /** A peer, with its position in a pool if it is a member. */
  static final class Slot extends PackedPeer {
    private @Nullable PeerPool pool;
    private int index;

    Slot(PeerId id) {
      super(id);
    }

    void moveTo(@Nullable PeerPool target) {
      if (!Objects.equals(pool, target)) {
        if (pool != null) {
          pool.remove(this);
        }
        if (target != null) {
          target.add(this);
        }
        pool = target;
      }
    }
  }

  int size() {
    return slots.size();
  }

  /** Streams all the peers lazily, starting at a random one. */
  Stream<Peer> stream() {
    int size = slots.size();
    int start = size == 0 ? 0 : ThreadLocalRandom.current().nextInt(size);
    return IntStream.range(0, size).mapToObj(i -> slots.get((start + i) % size).unpack());
  }

  private void add(Slot slot) {
    slots.add(slot);
    int last = slots.size() - 1;
    int place = ThreadLocalRandom.current().nextInt(slots.size());
    set(last, slots.get(place));
    set(place, slot);
  }

  private void remove(Slot slot) {
    int last = slots.size() - 1;
    set(slot.index, slots.get(last));
    slots.remove(last);
  }

  private void set(int index, Slot slot) {
    slots.set(index, slot);
    slot.index = index;
  }
}
