package org.skep.ejb.overlay;

import jakarta.ejb.Stateless;
import jakarta.inject.Inject;
import java.util.Optional;
import org.skep.ejb.roster.Headcount;
import org.skep.ejb.settings.Settings;
import org.skep.persistence.access.AccessRule;
import org.skep.persistence.access.Caller;
import org.skep.persistence.activity.SwarmRecord;
import org.skep.persistence.activity.SwarmRepository;
import org.skep.persistence.audit.AuditEvent.Topic;
import org.skep.persistence.audit.AuditEvent.Verb;
import org.skep.persistence.audit.AuditRepository;
import org.skep.persistence.content.AnnounceKeyRepository;
import org.skep.persistence.content.ContentRepository;
import org.skep.persistence.database.DatabaseClock;
import org.skep.persistence.overlay.MembershipRepository;
import org.skep.persistence.overlay.Overlay;
import org.skep.persistence.overlay.OverlayRepository;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.Role;

/** Creates, changes and terminates overlays. */
@Stateless
public class OverlayService {
  @Inject AuditRepository audit;
  @Inject Settings settings;
  @Inject DatabaseClock clock;
  @Inject OverlayRepository overlays;
  @Inject MembershipRepository memberships;
  @Inject SwarmRepository swarms;
  @Inject ContentRepository contents;
  @Inject AnnounceKeyRepository announceKeys;

  public OverlayView create(Caller caller, Overlay.Change creation) {
    caller.require(Role.PUBLISHER, "creating an overlay");
    checkPeriods(creation);
    Overlay overlay =
        new Overlay(
            caller,
            creation,
            settings.get(Settings.OVERLAY_EXPIRES),
            settings.get(Settings.REPORT_INTERVAL),
            clock.now());
    overlays.add(overlay);
    audit.note(
        caller, Verb.CREATED, Topic.OVERLAY, overlay.id(), "access " + overlay.access().mode());
    swarms.add(
        new SwarmRecord(
            overlay.id(),
            overlay.owner(),
            overlay.isActivityEnabled(),
            SwarmRecord.FILE,
            overlay.reportInterval()));
    return OverlayView.of(overlay, caller)
        .with(new OverlayView.Status(new Headcount(0, 0), Optional.empty()));
  }

  public OverlayView update(Caller caller, OverlayId id, Overlay.Change change) {
    Overlay overlay = lockOwn(caller, id, "changing an overlay");
    checkPeriods(change);
    AccessRule earlier = overlay.access();
    overlay.update(change);
    audit.note(
        caller,
        Verb.CHANGED,
        Topic.OVERLAY,
        id,
        "version " + overlay.version() + ", access " + overlay.access().mode());
    swarms.configure(id, overlay.isActivityEnabled(), overlay.reportInterval());
    if (overlay.access().narrows(earlier)) {
      memberships.evictFrom(overlay);
      contents.lockAllOf(id).forEach(entry -> announceKeys.withdraw(entry.id(), overlay.access()));
    }
    return OverlayView.of(overlay, caller);
  }

  public void terminate(Caller caller, OverlayId id) {
    Overlay overlay = lockOwn(caller, id, "terminating an overlay");
    contents.lockAllOf(id).forEach(entry -> entry.keepClosedWithout(overlay.access()));
    swarms.remove(id);
    overlays.remove(overlay);
    audit.note(caller, Verb.REMOVED, Topic.OVERLAY, id, "");
  }

  private Overlay lockOwn(Caller caller, OverlayId id, String action) {
    caller.require(Role.PUBLISHER, action);
    Overlay overlay = overlays.requireLocked(id);
    caller.requireControl(overlay.owner(), action);
    return overlay;
  }

  private void checkPeriods(Overlay.Change change) {
    change.lease().ifPresent(lease -> settings.checkLease("expires", lease));
    change
        .reportInterval()
        .ifPresent(period -> settings.checkLease("pam_conf.report_interval", period));
  }
}
