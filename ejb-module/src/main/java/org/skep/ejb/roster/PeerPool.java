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

/** Peers in a random order, with removal and a random sample at a cost that does not grow. */
final class PeerPool {
  private final List<Slot> slots = new ArrayList<>();

  /** Where a peer stands, if it is a member. */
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

  /** All of them, lazily, from a random point. */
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
