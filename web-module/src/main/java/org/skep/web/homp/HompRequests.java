package org.skep.web.homp;

import static java.util.Objects.requireNonNullElse;
import static java.util.Optional.ofNullable;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.skep.ejb.hybrid.HybridJoinService;
import org.skep.ejb.hybrid.HybridOverlayService;
import org.skep.persistence.database.PeerKey;
import org.skep.persistence.hybrid.Channel;
import org.skep.persistence.hybrid.HybridChange;
import org.skep.persistence.hybrid.HybridKeys;
import org.skep.persistence.hybrid.HybridMember;
import org.skep.persistence.hybrid.HybridParameters;
import org.skep.persistence.hybrid.PeerNames;
import org.skep.protocol.homp.CachingPolicy;
import org.skep.protocol.homp.ChannelAttributes;
import org.skep.protocol.homp.HybridInfo;
import org.skep.protocol.homp.HybridPeer;
import org.skep.protocol.homp.OverlayAuth;
import org.skep.protocol.homp.PathStatus;
import org.skep.protocol.homp.PeerMessage;
import org.skep.protocol.homp.ServiceInfo;
import org.skep.protocol.json.Opaque;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Secret;
import org.skep.vocabulary.Text;

/** Turns any generation's request into the model's terms. */
final class HompRequests {
  private HompRequests() {}

  static OverlayId overlay(HybridInfo info) {
    return required(info.id(), "overlay.overlay-id");
  }

  /** The early 2023 client sends its instance apart, but is known to others as "name;instance". */
  static PeerKey peer(PeerMessage message) {
    HybridPeer peer = message.peer();
    return new PeerKey(
        overlay(message.overlay()),
        peer.instance() == null ? peer.id() : new PeerId(peer.id() + ";" + peer.instance()));
  }

  static HybridParameters parameters(HybridInfo info) {
    return new HybridParameters(
        word(HybridParameters.Tier.class, "type", info.type()),
        word(HybridParameters.Topology.class, "sub-type", info.subType()),
        new HybridParameters.Heartbeat(
            required(info.heartbeatInterval(), "heartbeat-interval"),
            required(info.heartbeatTimeout(), "heartbeat-timeout")),
        ofNullable(info.caching())
            .map(HompRequests::caching)
            .orElse(HybridParameters.Caching.NONE));
  }

  static HybridOverlayService.Claim claim(HybridInfo info) {
    return new HybridOverlayService.Claim(required(info.owner(), "owner-id"), keys(info).admin());
  }

  static HybridKeys keys(HybridInfo info) {
    Optional<OverlayAuth> auth = ofNullable(info.auth());
    return new HybridKeys(auth.map(OverlayAuth::adminKey), auth.map(OverlayAuth::accessKey));
  }

  /** The 2024 client modifies the title and the description under service-info. */
  static HybridChange change(HybridInfo info, Datetimes times) {
    Optional<ServiceInfo> service = ofNullable(info.service());
    Optional<OverlayAuth> auth = ofNullable(info.auth());
    return new HybridChange(
        text(info.title()).or(() -> text(service.map(ServiceInfo::title).orElse(null))),
        ofNullable(info.description()).or(() -> service.map(ServiceInfo::description)),
        new HybridChange.Times(
            times.read("start-datetime", service.map(ServiceInfo::start).orElse(null)),
            times.read("end-datetime", service.map(ServiceInfo::end).orElse(null)),
            seconds(info.expires())),
        new HybridChange.Access(
            auth.flatMap(a -> text(a.type()))
                .map(type -> word(AuthType.class, "auth.type", type) == AuthType.CLOSED),
            auth.map(OverlayAuth::accessKey),
            auth.map(OverlayAuth::listed).map(HompRequests::names),
            service.map(ServiceInfo::blocked).map(HompRequests::names)),
        service.map(ServiceInfo::sources),
        service.stream().flatMap(s -> s.channels().stream()).map(HompRequests::channel).toList(),
        ofNullable(info.transmitPolicy()).map(Opaque::json));
  }

  static HybridJoinService.Join join(PeerMessage message, boolean recoveryInUrl) {
    HybridPeer peer = message.peer();
    return new HybridJoinService.Join(
        peer(message),
        password(message).orElseThrow(() -> Refusal.missing("peer.auth.password")),
        keys(message.overlay()),
        new HybridMember.SelfDescription(
            ofNullable(peer.address()),
            ofNullable(peer.displayName()),
            ofNullable(peer.auth()).flatMap(auth -> text(auth.publicKey()))),
        lease(message),
        recoveryInUrl || Boolean.TRUE.equals(message.overlay().recovery()));
  }

  static Optional<Secret> password(PeerMessage message) {
    return ofNullable(message.peer().auth()).map(HybridPeer.Auth::password);
  }

  /** Clients since 2023 put the lease under the peer, and earlier ones under the overlay. */
  static Optional<Duration> lease(PeerMessage message) {
    return seconds(message.peer().expires()).or(() -> seconds(message.overlay().expires()));
  }

  /** The 2022 client puts the status inside the peer, and later ones beside it. */
  static List<PeerId> primaryPaths(PeerMessage message) {
    return ofNullable(message.status())
        .or(() -> ofNullable(message.peer().status()))
        .flatMap(PathStatus::primary)
        .orElseThrow(() -> Refusal.missing("status.costmap"));
  }

  private enum AuthType {
    OPEN,
    CLOSED
  }

  private enum Recovery {
    PUSH,
    PULL
  }

  private static HybridParameters.Caching caching(CachingPolicy policy) {
    return new HybridParameters.Caching(
        requireNonNullElse(policy.messages(), 0),
        requireNonNullElse(policy.duration(), 0),
        text(policy.recoveryBy())
            .filter(by -> word(Recovery.class, "recovery-by", by) == Recovery.PULL)
            .isPresent());
  }

  private static Channel channel(ServiceInfo.ChannelInfo info) {
    Optional<String> type = text(info.type());
    Optional<Opaque> given = ofNullable(info.attributes());
    try {
      Optional<Opaque> attributes =
          given.flatMap(json -> ChannelAttributes.complete(type.orElse(""), given));
      return new Channel(info.id(), type, attributes.map(Opaque::json), ofNullable(info.sources()));
    } catch (Refusal refusal) {
      throw Refusal.invalid("channel-attribute", refusal.reason());
    }
  }

  private static List<PeerId> names(List<PeerId> ids) {
    return ids.stream().map(PeerNames::of).toList();
  }

  /** The Go clients write an unset number as zero. */
  private static Optional<Duration> seconds(@Nullable Long count) {
    return ofNullable(count).filter(number -> number > 0).map(Duration::ofSeconds);
  }

  /** The Go clients write unset text as an empty string. */
  private static Optional<String> text(@Nullable String text) {
    return ofNullable(text).filter(given -> !given.isEmpty());
  }

  private static <T extends Enum<T>> T word(Class<T> type, String field, @Nullable String text) {
    String given = required(text, field);
    return Arrays.stream(type.getEnumConstants())
        .filter(constant -> constant.name().equalsIgnoreCase(given.strip()))
        .findFirst()
        .orElseThrow(
            () ->
                Refusal.invalid(
                    field,
                    "must be one of %s, but is %s"
                        .formatted(
                            Arrays.toString(type.getEnumConstants()).toLowerCase(Locale.ROOT),
                            Text.quote(given))));
  }

  private static <T> T required(@Nullable T value, String field) {
    if (value == null) {
      throw Refusal.missing(field);
    }
    return value;
  }
}
