package org.skep.ejb.hybrid;

import jakarta.ejb.Stateless;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.logging.Logger;
import org.skep.ejb.settings.Settings;
import org.skep.persistence.access.Caller;
import org.skep.persistence.audit.AuditEvent.Topic;
import org.skep.persistence.audit.AuditEvent.Verb;
import org.skep.persistence.audit.AuditRepository;
import org.skep.persistence.database.DatabaseClock;
import org.skep.persistence.database.Page;
import org.skep.persistence.hybrid.Channel;
import org.skep.persistence.hybrid.HybridChange;
import org.skep.persistence.hybrid.HybridCriteria;
import org.skep.persistence.hybrid.HybridMemberRepository;
import org.skep.persistence.hybrid.HybridOverlay;
import org.skep.persistence.hybrid.HybridOverlayRepository;
import org.skep.persistence.hybrid.HybridOwnership;
import org.skep.persistence.hybrid.HybridParameters;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Role;
import org.skep.vocabulary.Secret;

/** Creates, finds, modifies and removes hybrid overlays. */
@Stateless
public class HybridOverlayService {
  private static final Logger LOG = Logger.getLogger(HybridOverlayService.class.getName());

  @Inject AuditRepository audit;
  @Inject Settings settings;
  @Inject DatabaseClock clock;
  @Inject HybridOverlayRepository overlays;
  @Inject HybridMemberRepository members;

  /** The {@code owner-id} and {@code admin_key} that a request offers as proof of ownership. */
  public record Claim(PeerId owner, Optional<Secret> key) {}

  /** The overlay's next owner and admin key. An empty field leaves its value unchanged. */
  public record NewOwner(Optional<PeerId> owner, Optional<Secret> key) {}

  public HybridView create(
      Caller caller, Claim owner, HybridParameters parameters, HybridChange creation) {
    caller.require(Role.PUBLISHER, "creating a hybrid overlay");
    checkHeartbeat(parameters.heartbeat());
    creation.times().lifetime().ifPresent(period -> settings.checkLease("expires", period));
    HybridOverlay overlay =
        new HybridOverlay(
            HybridOwnership.of(caller, owner.owner(), owner.key()),
            parameters,
            creation,
            clock.now());
    List<Channel> channels = Channel.merge(List.of(), creation.channels());
    overlays.add(overlay);
    audit.note(caller, Verb.CREATED, Topic.HYBRID_OVERLAY, overlay.id(), overlay.title());
    overlays.replaceChannels(overlay.id(), channels);
    return new HybridView(overlay, channels, 0);
  }

  /**
   * A closed overlay is found like any other: its peers must learn its policies before they join.
   */
  public Page<HybridView> find(Caller caller, HybridCriteria criteria, Page.Request page) {
    caller.requireReader("looking for hybrid overlays");
    return overlays.matching(criteria, page).map(this::view);
  }

  public HybridView modify(
      Caller caller, OverlayId id, Claim claim, HybridChange change, NewOwner newOwner) {
    HybridOverlay overlay = lockOwn(caller, id, claim);
    change.times().lifetime().ifPresent(period -> settings.checkLease("expires", period));
    overlay.apply(change, clock.now());
    audit.note(caller, Verb.CHANGED, Topic.HYBRID_OVERLAY, id, overlay.title());
    overlays.replaceChannels(id, Channel.merge(overlays.channelsOf(id), change.channels()));
    overlay.handOver(overlay.ownership().passedTo(newOwner.owner(), newOwner.key()));
    members.evictFrom(overlay, change.access().listed().isPresent());
    return view(overlay);
  }

  public void remove(Caller caller, OverlayId id, Claim claim) {
    overlays.remove(lockOwn(caller, id, claim));
    audit.note(caller, Verb.REMOVED, Topic.HYBRID_OVERLAY, id, "");
  }

  private HybridOverlay lockOwn(Caller caller, OverlayId id, Claim claim) {
    caller.require(Role.PUBLISHER, "changing a hybrid overlay");
    HybridOverlay overlay = overlays.requireLocked(id);
    overlay.ownership().require(caller, claim.owner(), claim.key());
    return overlay;
  }

  private HybridView view(HybridOverlay overlay) {
    return new HybridView(overlay, overlays.channelsOf(overlay.id()), members.count(overlay.id()));
  }

  /**
   * The real clients' defaults break the rule of 6.2.1, so the rule is enforced only in strict
   * mode.
   */
  private void checkHeartbeat(HybridParameters.Heartbeat heartbeat) {
    if (heartbeat.interval() < 1 || heartbeat.timeout() < 1) {
      throw Refusal.invalid("heartbeat-interval", "must be at least 1, like heartbeat-timeout");
    }
    if (!heartbeat.meetsRecommendation()) {
      String cause =
          "must be over 5, and heartbeat-timeout over three times that, but they are %d and %d"
              .formatted(heartbeat.interval(), heartbeat.timeout());
      if (settings.get(Settings.HOMP_STRICT)) {
        throw Refusal.invalid("heartbeat-interval", cause);
      }
      LOG.info(() -> "A hybrid overlay is created although its heartbeat-interval " + cause);
    }
  }
}
