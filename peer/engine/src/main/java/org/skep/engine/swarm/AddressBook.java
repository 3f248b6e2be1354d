package org.skep.engine.swarm;

import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.skep.engine.retry.Backoff;
import org.skep.engine.swarm.wire.WireId;
import org.skep.vocabulary.Endpoint;
import org.skep.vocabulary.IpAddress;

/** The peers that have been listed lately, when to call each, and those who sent bad bytes. */
final class AddressBook {
  private static final int SECONDS_LISTED = 120;
  private static final Backoff BETWEEN_CALLS =
      new Backoff(Duration.ofSeconds(2), Duration.ofMinutes(1));

  /** Some clients draw a new id for each connection, and an address may be a whole office's. */
  private static final int OFFENCES_PER_ADDRESS = 3;

  private final Map<Endpoint, Entry> entries = new LinkedHashMap<>();
  private final Set<WireId> bannedIds = new HashSet<>();
  private final Set<Endpoint> bannedEndpoints = new HashSet<>();
  private final Map<IpAddress, Integer> offences = new HashMap<>();
  private long now;
  private long latestListAt;

  /** How the latest call to a peer ended. */
  enum Answer {
    NONE_YET,
    UNREACHABLE,
    HUNG_UP,
    OFFERED
  }

  private static final class Entry {
    private final ListedPeer contact;
    private final WireId wireId;
    private long listedAt;
    private long callAt;
    private int calls;
    private boolean seed;
    private boolean wasSeed;
    private Answer answer = Answer.NONE_YET;

    Entry(ListedPeer contact) {
      this.contact = contact;
      this.wireId = WireId.of(contact.id());
    }
  }

  void secondPassed() {
    now++;
    entries.values().removeIf(entry -> now - entry.listedAt > SECONDS_LISTED);
  }

  boolean isEmpty() {
    return entries.isEmpty();
  }

  void list(List<ListedPeer> contacts) {
    latestListAt = now;
    contacts.forEach(this::list);
  }

  private void list(ListedPeer contact) {
    Entry entry = entries.get(contact.endpoint());
    if (entry == null || !entry.contact.equals(contact)) {
      entry = new Entry(contact);
      entries.put(contact.endpoint(), entry);
    }
    entry.listedAt = now;
  }

  /**
   * Those to call now. Each then waits about twice as long as before, unless the call proves
   * useful.
   */
  List<ListedPeer> takeDue(Set<Endpoint> connected, boolean complete, int most) {
    List<Entry> due =
        entries.values().stream()
            .filter(entry -> entry.callAt <= now && !(complete && entry.seed))
            .filter(entry -> !connected.contains(entry.contact.endpoint()))
            .filter(entry -> !isBanned(entry.wireId, entry.contact.endpoint()))
            .limit(Math.max(0, most))
            .toList();
    for (Entry entry : due) {
      entry.callAt = now + BETWEEN_CALLS.delay(++entry.calls).toSeconds();
    }
    return due.stream().map(entry -> entry.contact).toList();
  }

  void parted(RemotePeer peer, Answer answer) {
    Entry entry = entries.get(peer.endpoint());
    if (entry != null) {
      entry.answer = answer;
      entry.wasSeed |= peer.seed();
      entry.seed = peer.seed();
      if (peer.sent() + peer.received() > 0) {
        entry.calls = 0;
        entry.callAt = now + 1;
      }
    }
  }

  SourceSearch search(List<Neighbour> neighbours) {
    Set<Endpoint> connected =
        neighbours.stream()
            .filter(Neighbour::hasOffered)
            .map(Neighbour::endpoint)
            .collect(Collectors.toSet());
    Stream<Endpoint> formerSeeds =
        neighbours.stream()
            .filter(each -> each.hasOffered() && !each.isSeed())
            .map(Neighbour::endpoint)
            .filter(
                endpoint ->
                    Optional.ofNullable(entries.get(endpoint))
                        .filter(entry -> entry.wasSeed)
                        .isPresent());
    return new SourceSearch(
        neighbours.size(),
        listedWith(Answer.HUNG_UP, connected),
        listedWith(Answer.UNREACHABLE, connected),
        Stream.concat(bannedEndpoints.stream(), formerSeeds).distinct().toList());
  }

  /** The listed peer that has this id at this address, or else listens at this endpoint. */
  Optional<ListedPeer> find(WireId id, Endpoint endpoint) {
    return entries.values().stream()
        .filter(
            e -> e.wireId.equals(id) && e.contact.endpoint().address().equals(endpoint.address()))
        .findFirst()
        .or(() -> Optional.ofNullable(entries.get(endpoint)))
        .map(entry -> entry.contact);
  }

  void ban(WireId id, Endpoint endpoint) {
    bannedEndpoints.add(endpoint);
    if (bannedIds.add(id)) {
      offences.merge(endpoint.address(), 1, Integer::sum);
    }
  }

  boolean isBanned(WireId id, Endpoint endpoint) {
    return bannedIds.contains(id) || bannedEndpoints.contains(endpoint);
  }

  /** Callers from a suspect address are still served, but nothing is fetched from them. */
  boolean isSuspect(IpAddress address) {
    return offences.getOrDefault(address, 0) >= OFFENCES_PER_ADDRESS;
  }

  private List<Endpoint> listedWith(Answer answer, Set<Endpoint> connected) {
    return entries.values().stream()
        .filter(entry -> entry.listedAt == latestListAt && entry.answer == answer)
        .map(entry -> entry.contact.endpoint())
        .filter(endpoint -> !connected.contains(endpoint))
        .toList();
  }
}
