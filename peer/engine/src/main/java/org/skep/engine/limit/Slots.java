package org.skep.engine.limit;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Every connection slot of a node. One lock covers them all, because an allowance can move between
 * its own slots and the shared ones. Connections are cut outside the lock.
 */
final class Slots {
  // Guarded by this. Newest first: of equals, the connection with least invested in it is cut.
  private final Deque<Slot> taken = new ArrayDeque<>();
  private final IdentityHashMap<Allowance, Integer> booked = new IdentityHashMap<>();
  private int unreserved = Integer.MAX_VALUE;

  Optional<Slot> take(Allowance owner, int priority, Runnable cut) {
    Slot slot = new Slot(this, owner, priority, cut);
    List<Slot> displaced;
    synchronized (this) {
      if (owner.isClosed()) {
        return Optional.empty();
      }
      taken.addFirst(slot);
      displaced = booked.containsKey(owner) ? trimOwn(owner) : trimShared();
    }
    displaced.stream().filter(other -> other != slot).forEach(Slot::cut);
    return displaced.contains(slot) ? Optional.empty() : Optional.of(slot);
  }

  synchronized void free(Slot slot) {
    taken.remove(slot);
  }

  synchronized int count(Allowance owner) {
    return (int) taken.stream().filter(slot -> slot.owner() == owner).count();
  }

  synchronized boolean hasRoomFor(Allowance owner) {
    Integer own = booked.get(owner);
    return own != null
        ? count(owner) < own
        : taken.stream().filter(slot -> !booked.containsKey(slot.owner())).count() < unreserved;
  }

  void book(Allowance owner, @Nullable Integer connections) {
    List<Slot> surplus;
    synchronized (this) {
      if (connections == null || owner.isClosed()) {
        booked.remove(owner);
        surplus = trimShared();
      } else {
        booked.put(owner, connections);
        surplus = trimOwn(owner);
      }
    }
    surplus.forEach(Slot::cut);
  }

  void setUnreserved(int connections) {
    List<Slot> surplus;
    synchronized (this) {
      unreserved = connections;
      surplus = trimShared();
    }
    surplus.forEach(Slot::cut);
  }

  void cutAll(Allowance owner) {
    List<Slot> live;
    synchronized (this) {
      booked.remove(owner);
      live = trim(slot -> slot.owner() == owner, 0);
    }
    live.forEach(Slot::cut);
  }

  private List<Slot> trimOwn(Allowance owner) {
    return trim(slot -> slot.owner() == owner, booked.getOrDefault(owner, 0));
  }

  private List<Slot> trimShared() {
    return trim(slot -> !booked.containsKey(slot.owner()), unreserved);
  }

  /** Takes the lowest of a group out until the rest fit, and returns them. */
  private List<Slot> trim(Predicate<Slot> inGroup, int capacity) {
    List<Slot> group = taken.stream().filter(inGroup).toList();
    if (group.size() <= capacity) {
      return List.of();
    }
    List<Slot> surplus =
        group.stream()
            .sorted(Comparator.comparingInt(Slot::priority))
            .limit((long) group.size() - capacity)
            .toList();
    surplus.forEach(taken::remove);
    return surplus;
  }
}
