package org.skep.ejb.tracker;

import jakarta.ejb.Stateless;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.skep.ejb.traffic.Movement;
import org.skep.persistence.access.Caller;
import org.skep.persistence.access.Principal;
import org.skep.persistence.activity.ActivityRepository;
import org.skep.persistence.activity.PeerActivity;
import org.skep.persistence.activity.SwarmRepository;
import org.skep.persistence.database.DatabaseClock;
import org.skep.persistence.database.PeerKey;
import org.skep.persistence.overlay.Contact;
import org.skep.persistence.overlay.Membership;
import org.skep.persistence.overlay.MembershipRepository;
import org.skep.vocabulary.Endpoint;
import org.skep.vocabulary.Refusal;

/** Records an announce: a join or a renewal, plus an activity report, in one transaction. */
@Stateless
public class Announcements {
  @Inject DatabaseClock clock;
  @Inject SwarmAccess access;
  @Inject MembershipRepository memberships;
  @Inject ActivityRepository activities;
  @Inject SwarmRepository swarms;
  @Inject Event<Movement> movements;

  /** Who announced, and where. */
  public record Recorded(PeerKey member, Caller caller, Contact contact) {}

  public Recorded record(Caller connection, Announce announce, Duration interval) {
    SwarmAccess.Entrance entrance =
        access.enter(connection, announce.infoHash(), announce.announceKey());
    PeerKey key = new PeerKey(entrance.overlay().id(), announce.peer());
    Optional<Membership> found = memberships.lock(key);
    Instant now = clock.now();
    Membership member = memberOf(found, key, entrance, announce, now);
    PeerActivity activity = activityOf(key, now);

    boolean succeedsSeed =
        announce.port().isPresent()
            && place(member, new Endpoint(connection.address(), announce.port().get()), now);
    long uploaded = activity.traffic().uploaded();
    long downloaded = activity.traffic().downloaded();
    if (activity.announce(announce.totals(), announce.event(), now) && !succeedsSeed) {
      swarms.countDownload(key.overlay());
    }
    movements.fire(
        new Movement(
            key,
            entrance.caller(),
            activity.traffic().uploaded() - uploaded,
            activity.traffic().downloaded() - downloaded,
            List.of()));
    if (announce.isStopping()) {
      memberships.remove(member);
      activity.depart(now);
    } else {
      // Two and a half intervals: one lost announce costs nothing.
      Duration lease = interval.multipliedBy(5).dividedBy(2);
      member.renew(now, lease);
      activity.renew(now, interval, lease);
    }
    return new Recorded(key, entrance.caller(), member.contact(now));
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
        throw taken();
      }
      return found.get();
    }
    found.ifPresent(memberships::remove);
    Membership member =
        new Membership(
            key, Membership.Door.BITTORRENT, owner, entrance.pass(), entrance.caller(), now);
    memberships.add(member);
    return member;
  }

  private PeerActivity activityOf(PeerKey key, Instant now) {
    PeerActivity activity = activities.lockOrAdd(key, now);
    if (activity.isLive(now) && activity.registrant().isPresent()) {
      throw taken();
    }
    return activity;
  }

  /** Moves the member to where it announces from, and says whether it took a seed's place there. */
  private boolean place(Membership member, Endpoint endpoint, Instant now) {
    boolean moved = !member.contact(now).endpoints().contains(endpoint);
    member.seenAt(endpoint);
    return moved
        && activities.retire(member.key().overlay(), memberships.displace(member.key(), endpoint));
  }

  private static Refusal taken() {
    return Refusal.conflict(
        "peer_id: expected the key or address that first announced it, but got another");
  }
}
