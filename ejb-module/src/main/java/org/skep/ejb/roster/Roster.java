package org.skep.ejb.roster;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.skep.persistence.roster.MemberSummary;
import org.skep.persistence.roster.Peer;
import org.skep.persistence.roster.Progress;
import org.skep.persistence.roster.WayOut;
import org.skep.persistence.site.SiteMap;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.SiteName;

/**
 * The peers of one overlay, grouped by site. Peers in no site form one more group, whose site is
 * empty. Not safe for several threads: {@link Rosters} guards each one.
 */
public final class Roster {
  /**
   * Dropping lapsed peers visits every peer. This pause between scans keeps them to about a
   * fiftieth of the time.
   */
  private static final Duration REST_PER_PEER = Duration.ofNanos(2_000);

  private final SiteMap sites;
  private final Map<PeerId, PeerPool.Slot> peers = new HashMap<>();
  private final Map<Optional<SiteName>, Group> groups = new HashMap<>();
  private Map<SiteName, WayOut> waysOut = Map.of();
  private boolean stream;
  private Instant now = Instant.EPOCH;
  private Instant nextLapse = Instant.MAX;
  private Instant restUntil = Instant.EPOCH;

  /** Virtual peers are few and should be in every sample, so they are kept apart. */
  private record Kind(PeerPool virtual, PeerPool ordinary) {
    Kind() {
      this(new PeerPool(), new PeerPool());
    }

    int size() {
      return virtual.size() + ordinary.size();
    }

    Stream<Peer> stream() {
      return virtual.size() == 0
          ? ordinary.stream()
          : Stream.concat(virtual.stream(), ordinary.stream());
    }
  }

  private record Group(Kind seeds, Kind downloaders) {}

  public Roster(SiteMap sites) {
    this.sites = sites;
  }

  public void put(Peer peer) {
    update(peers.computeIfAbsent(peer.id(), PeerPool.Slot::new), peer);
  }

  /** Renews a peer's membership, or ends it, and leaves its activity as it is. */
  public void updateMembership(PeerId id, Optional<MemberSummary> membership) {
    Peer was = held(id);
    MemberSummary earlier = was.membership();
    Optional<MemberSummary> placed =
        membership.map(
            next -> earlier == null ? next.placedBy(sites) : earlier.renewedAs(next, sites));
    // The contact's own id object is reused, so that a new peer's id is in memory only once.
    replace(
        new Peer(
            placed.map(s -> s.contact().id()).orElse(id), placed.orElse(null), was.progress()));
  }

  /**
   * Renews or ends a peer's activity record. The peer stays flagged if it was, because only other
   * peers' reports change that.
   */
  public void updateProgress(PeerId id, Optional<Progress> progress) {
    Peer was = held(id);
    boolean flagged = was.at(now).filter(Peer::isFlagged).isPresent();
    replace(
        new Peer(
            was.id(), was.membership(), progress.map(p -> flagged ? p.flag() : p).orElse(null)));
  }

  public void remove(PeerId id) {
    Optional.ofNullable(peers.remove(id)).ifPresent(slot -> slot.moveTo(null));
  }

  public void head(boolean isStream, List<WayOut> chosen) {
    stream = isStream;
    waysOut = chosen.stream().collect(Collectors.toMap(WayOut::site, Function.identity()));
  }

  /** Sets the time that decides which peers are live. */
  public void advanceTo(Instant time) {
    now = time;
    if (!nextLapse.isAfter(now) && !restUntil.isAfter(now)) {
      restUntil = now.plus(REST_PER_PEER.multipliedBy(peers.size()));
      nextLapse = Instant.MAX;
      peers.values().removeIf(slot -> !survives(slot));
    }
  }

  public Instant now() {
    return now;
  }

  public SiteMap sites() {
    return sites;
  }

  public boolean isStream() {
    return stream;
  }

  public Optional<Peer> find(PeerId id) {
    return Optional.ofNullable(peers.get(id)).flatMap(slot -> slot.unpack().at(now));
  }

  public Optional<WayOut> wayOut(SiteName site) {
    return Optional.ofNullable(waysOut.get(site));
  }

  /** The sites that have had members. */
  public Set<Optional<SiteName>> places() {
    return Collections.unmodifiableSet(groups.keySet());
  }

  /** A site's complete members, lazily and in a random order, like {@link #downloaders}. */
  public Stream<Peer> seeds(Optional<SiteName> site) {
    return members(site, Group::seeds);
  }

  public Stream<Peer> downloaders(Optional<SiteName> site) {
    return members(site, Group::downloaders);
  }

  public Stream<Peer> members(Optional<SiteName> site) {
    return Stream.concat(seeds(site), downloaders(site));
  }

  /** Every live member, in no order. */
  public List<Peer> members() {
    List<Peer> live = new ArrayList<>(peers.size());
    for (PeerPool.Slot slot : peers.values()) {
      if (slot.isMemberAt(now)) {
        live.add(slot.unpack());
      }
    }
    return live;
  }

  /**
   * Returns the ids of the live members. This is cheaper than {@link #members()} when only a few
   * are needed in full.
   */
  public List<PeerId> memberIds() {
    List<PeerId> live = new ArrayList<>(peers.size());
    peers.forEach(
        (id, slot) -> {
          if (slot.isMemberAt(now)) {
            live.add(id);
          }
        });
    return live;
  }

  /** The peers that have an activity record, members or not. */
  public Stream<Peer> reporters() {
    return peers.values().stream()
        .map(PeerPool.Slot::unpack)
        .filter(peer -> peer.activity().filter(a -> a.expiresAt().isAfter(now)).isPresent());
  }

  public Headcount headcount() {
    long seeds = 0;
    long leeches = 0;
    for (Group group : groups.values()) {
      seeds += group.seeds().size();
      leeches += group.downloaders().size();
    }
    return new Headcount(seeds, leeches);
  }

  private Peer held(PeerId id) {
    PeerPool.Slot slot = peers.get(id);
    return slot == null ? new Peer(id, null, null) : slot.unpack();
  }

  private void replace(Peer peer) {
    if (peer.membership() == null && peer.progress() == null) {
      remove(peer.id());
    } else {
      put(peer);
    }
  }

  private Stream<Peer> members(Optional<SiteName> site, Function<Group, Kind> kind) {
    Group group = groups.get(site);
    Stream<Peer> members = group == null ? Stream.empty() : kind.apply(group).stream();
    // Checking each lease is most of the cost of a list, so it is skipped unless some lease has run
    // out.
    return nextLapse.isAfter(now)
        ? members
        : members.filter(peer -> requireNonNull(peer.membership()).expiresAt().isAfter(now));
  }

  private boolean survives(PeerPool.Slot slot) {
    Instant lapse = slot.nextLapse();
    if (lapse.isAfter(now)) {
      expect(lapse);
      return true;
    }
    Optional<Peer> rest = slot.unpack().at(now);
    rest.ifPresentOrElse(peer -> update(slot, peer), () -> slot.moveTo(null));
    return rest.isPresent();
  }

  private void update(PeerPool.Slot slot, Peer peer) {
    slot.pack(peer);
    slot.moveTo(peer.membership() == null ? null : poolOf(peer));
    expect(peer.nextLapse());
  }

  private PeerPool poolOf(Peer peer) {
    Group group = groups.computeIfAbsent(peer.site(), site -> new Group(new Kind(), new Kind()));
    Kind kind = peer.isSeed() ? group.seeds() : group.downloaders();
    return peer.isVirtual() ? kind.virtual() : kind.ordinary();
  }

  private void expect(Instant lapse) {
    if (lapse.isBefore(nextLapse)) {
      nextLapse = lapse;
    }
  }
}
