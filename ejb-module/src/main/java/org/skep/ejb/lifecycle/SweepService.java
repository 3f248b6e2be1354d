package org.skep.ejb.lifecycle;

import jakarta.ejb.Stateless;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.logging.Logger;
import org.skep.ejb.activity.Receipts;
import org.skep.ejb.settings.Settings;
import org.skep.persistence.activity.ActivityRepository;
import org.skep.persistence.activity.TransferClaimRepository;
import org.skep.persistence.audit.AuditRepository;
import org.skep.persistence.database.DatabaseClock;
import org.skep.persistence.database.HeartbeatRepository;
import org.skep.persistence.database.PageRange;
import org.skep.persistence.hybrid.HybridMemberRepository;
import org.skep.persistence.hybrid.HybridOverlayRepository;
import org.skep.persistence.journal.RosterJournal;
import org.skep.persistence.overlay.MembershipRepository;
import org.skep.persistence.reservation.EdgeRepository;
import org.skep.persistence.roster.GraceRepository;
import org.skep.persistence.traffic.TrafficRepository;

/**
 * The steps of the expiry timer. Each is one short transaction, and any number of nodes may run it
 * at once.
 */
@Stateless
public class SweepService {
  static final int BATCH = 1_000;

  /**
   * This is longer than one tick. At start-up, a gap this long since the last heartbeat means that
   * no node was running.
   */
  static final Duration SHORTEST_RESTART = Duration.ofSeconds(4);

  /**
   * A running node needs a longer gap to assume an outage, because a busy node may miss some ticks.
   */
  static final Duration SHORTEST_OUTAGE = Duration.ofSeconds(15);

  private static final Logger LOG = Logger.getLogger(SweepService.class.getName());

  @Inject Settings settings;
  @Inject DatabaseClock clock;
  @Inject HeartbeatRepository heartbeats;
  @Inject GraceRepository grace;
  @Inject MembershipRepository memberships;
  @Inject ActivityRepository activity;
  @Inject TransferClaimRepository claims;
  @Inject EdgeRepository edges;
  @Inject HybridOverlayRepository hybridOverlays;
  @Inject HybridMemberRepository hybridMembers;
  @Inject AuditRepository audit;
  @Inject TrafficRepository traffic;
  @Inject RosterJournal journal;

  /**
   * Records that a node is serving. After an outage in which nobody could renew, the leases that
   * were live get one more period.
   *
   * @return the cutoff: a lease that ended by this time has really lapsed
   */
  public Instant heartbeat(Duration outage) {
    Instant last = heartbeats.record();
    Instant now = clock.now();
    Duration silence = Duration.between(last, now);
    if (silence.compareTo(outage) > 0) {
      LOG.info(
          () ->
              "No node served for %d s; live leases get one more period"
                  .formatted(silence.toSeconds()));
      grace.grant(last, now);
      hybridMembers.grantGrace(last);
      edges.grantGrace(last);
    }
    if (grace.isDue(now)) {
      grace.extend(now);
      // Extending many leases can take long enough to look like another outage.
      heartbeats.record();
    }
    return now;
  }

  public Optional<PageRange> sweepMemberships(Instant cutoff, PageRange pages) {
    return memberships.sweep(cutoff, pages);
  }

  public Optional<PageRange> rollUpActivity(Instant cutoff, PageRange pages) {
    return activity.rollUp(cutoff.minus(settings.get(Settings.ACTIVITY_RETENTION)), pages);
  }

  public int sweepJournal() {
    return journal.sweep(clock.now(), BATCH);
  }

  public int sweepReceipts() {
    return claims.sweepReceipts(clock.now().minus(Receipts.VALIDITY.multipliedBy(2)), BATCH);
  }

  public int sweepHybridMembers(Instant cutoff) {
    return hybridMembers.sweep(cutoff, BATCH);
  }

  public int sweepHybridOverlays() {
    return hybridOverlays.sweep(clock.now(), BATCH);
  }

  public void sweepTraffic() {
    traffic.sweep(clock.now().minus(settings.get(Settings.TRAFFIC_RETENTION)));
  }

  public int sweepAudit() {
    return audit.sweep(clock.now().minus(settings.get(Settings.AUDIT_RETENTION)), BATCH);
  }
}
