package org.skep.ejb.tracker;

import jakarta.ejb.Stateless;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.skep.ejb.overlay.PeerLists;
import org.skep.ejb.settings.Settings;
import org.skep.persistence.access.Caller;
import org.skep.persistence.access.Principal;
import org.skep.persistence.activity.ActivityRepository;
import org.skep.persistence.activity.PeerActivity;
import org.skep.persistence.activity.SwarmRepository;
import org.skep.persistence.database.DatabaseClock;
import org.skep.persistence.database.PeerKey;
import org.skep.persistence.overlay.Contact;
import org.skep.persistence.overlay.Headcount;
import org.skep.persistence.overlay.Membership;
import org.skep.persistence.overlay.MembershipRepository;
import org.skep.persistence.overlay.RosterRepository;
import org.skep.vocabulary.Endpoint;
import org.skep.vocabulary.InfoHash;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Secret;

/** An announce is a join or a renewal, plus an activity report, in one transaction. */
@Stateless
public class TrackerService {
  @Inject Settings settings;
  @Inject DatabaseClock clock;
  @Inject SwarmAccess access;
  @Inject MembershipRepository memberships;
  @Inject RosterRepository rosters;
  @Inject ActivityRepository activities;
  @Inject SwarmRepository swarms;
  @Inject PeerLists peerLists;

  /** The answer to an announce. */
  public record Answer(Duration interval, Headcount headcount, Contact self, List<Contact> peers) {}

  /** The answer to a scrape, for one torrent. */
  public record Tally(Headcount headcount, long downloads) {}

  public Answer announce(Caller connection, Announce announce) {
    SwarmAccess.Entrance entrance =
        access.enter(connection, announce.infoHash(), announce.announceKey());
    Caller caller = entrance.caller();
    PeerKey key = new PeerKey(entrance.overlay().id(), announce.peer());
    Optional<Membership> found = memberships.lock(key);
    Instant now = clock.now();
    Membership member = memberOf(found, key, entrance, announce, now);
    PeerActivity activity =
        activities.lock(key).orElseGet(() -> activities.add(new PeerActivity(key, now)));

    Duration interval = settings.get(Settings.TRACKER_INTERVAL);
    boolean succeedsSeed = announce.port().isPresent() && place(member, caller, announce, now);
    record(activity, announce, succeedsSeed, now);
    Contact self = member.contact(now);
    if (announce.event() == Announce.Event.STOPPED) {
      memberships.remove(member);
      activity.depart(now);
      return new Answer(interval, rosters.headcount(key.overlay()), self, List.of());
    }
    // Two and a half intervals: one lost announce costs nothing.
    Duration lease = interval.multipliedBy(5).dividedBy(2);
    member.renew(now, lease);
    activity.renew(now, lease);
    Optional<Integer> wanted =
        announce.wanted().or(() -> Optional.of(settings.get(Settings.DEFAULT_PEERS)));
    List<Contact> peers = peerLists.forMember(member, activity.isComplete(), caller, wanted, now);
    return new Answer(interval, rosters.headcount(key.overlay()), self, peers);
  }

  public Tally scrape(Caller connection, InfoHash hash, Optional<Secret> announceKey) {
    OverlayId overlay = access.enter(connection, hash, announceKey).overlay().id();
    return new Tally(rosters.headcount(overlay), swarms.downloads(overlay));
  }

  private Membership memberOf(
      Optional<Membership> found,
      PeerKey key,
      SwarmAccess.Entrance entrance,
      Announce announce,
      Instant now) {
    Principal owner = announce.owner(entrance.caller());
    if (found.isPresent() && found.get().isLive(now)) {
      if (found.get().door() != Membership.Door.BITTORRENT || !found.get().owner().equals(owner)) {
        throw Refusal.conflict(
            "peer_id: expected the key or address that first announced it, but got another");
      }
      return found.get();
    }
    found.ifPresent(memberships::remove);
    Membership member =
        new Membership(
            key,
            Membership.Door.BITTORRENT,
            owner,
            entrance.pass(),
            entrance.caller().address(),
            now);
    memberships.add(member);
    return member;
  }

  /** Moves the member to where it announces from, and says whether it took a seed's place there. */
  private boolean place(Membership member, Caller caller, Announce announce, Instant now) {
    Endpoint endpoint = new Endpoint(caller.address(), announce.port().orElseThrow());
    boolean moved = !member.contact(now).endpoints().contains(endpoint);
    member.seenAt(endpoint);
    return moved
        && announce.event() != Announce.Event.STOPPED
        && activities.retire(member.key().overlay(), memberships.displace(member.key(), endpoint));
  }

  private void record(PeerActivity activity, Announce announce, boolean succeedsSeed, Instant now) {
    boolean wasDownloading = activity.isDownloading();
    activity.announce(announce.totals(), announce.event() == Announce.Event.STARTED, now);
    // A client that quits on finishing, as aria2 does, may never send the completed event.
    boolean finished =
        (wasDownloading && activity.isComplete()) || announce.event() == Announce.Event.COMPLETED;
    if (finished && activity.countDownload() && !succeedsSeed) {
      swarms.countDownload(activity.key().overlay());
    }
  }
}
