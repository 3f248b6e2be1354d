package org.skep.ejb.activity;

import jakarta.ejb.Stateless;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.Optional;
import org.skep.ejb.settings.Settings;
import org.skep.persistence.access.Caller;
import org.skep.persistence.activity.SwarmRecord;
import org.skep.persistence.activity.SwarmRepository;
import org.skep.persistence.audit.AuditEvent.Topic;
import org.skep.persistence.audit.AuditEvent.Verb;
import org.skep.persistence.audit.AuditRepository;
import org.skep.persistence.overlay.Overlay;
import org.skep.persistence.overlay.OverlayRepository;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Role;
import org.skep.vocabulary.Text;

/** Registers overlays with the activity service. A foreign overlay server may bring its own. */
@Stateless
public class SwarmService {
  @Inject AuditRepository audit;
  @Inject Settings settings;
  @Inject OverlayRepository overlays;
  @Inject SwarmRepository swarms;

  /** Returns the interval at which its peers should report. */
  public Duration register(Caller caller, OverlayId id, Optional<String> contentType) {
    caller.require(Role.PUBLISHER, "registering an overlay");
    audit.note(caller, Verb.CHANGED, Topic.OVERLAY, id, "registered for activity reports");
    Optional<Overlay> local = overlays.lock(id);
    if (local.isEmpty()) {
      Duration interval = settings.get(Settings.REPORT_INTERVAL);
      if (!swarms.add(
          new SwarmRecord(
              id, caller.principal(), true, contentType.orElse(SwarmRecord.FILE), interval))) {
        throw alreadyRegistered(id);
      }
      return interval;
    }
    if (local.get().isActivityEnabled()) {
      throw alreadyRegistered(id);
    }
    caller.requireControl(local.get().owner(), "registering an overlay");
    switchActivity(local.get(), true);
    contentType.ifPresent(type -> swarms.setContentType(id, type));
    return local.get().reportInterval();
  }

  /** An overlay of this server keeps its totals, and goes on recording announces. */
  public void deregister(Caller caller, OverlayId id) {
    caller.require(Role.PUBLISHER, "deregistering an overlay");
    audit.note(caller, Verb.CHANGED, Topic.OVERLAY, id, "deregistered from activity reports");
    Optional<Overlay> local = overlays.lock(id);
    SwarmRecord swarm = SwarmRecord.requireRegistered(swarms.find(id), id);
    caller.requireControl(swarm.owner(), "deregistering an overlay");
    local.ifPresentOrElse(overlay -> switchActivity(overlay, false), () -> swarms.remove(id));
  }

  private void switchActivity(Overlay overlay, boolean enabled) {
    overlay.switchActivity(enabled);
    swarms.configure(overlay.id(), enabled, overlay.reportInterval());
  }

  private static Refusal alreadyRegistered(OverlayId id) {
    return Refusal.conflict(
        "overlay_network_id: %s is already registered".formatted(Text.quote(id)));
  }
}
