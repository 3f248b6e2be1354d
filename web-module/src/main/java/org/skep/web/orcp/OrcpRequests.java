package org.skep.web.orcp;

import static java.util.Objects.requireNonNullElse;
import static java.util.Optional.ofNullable;

import java.math.BigDecimal;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.skep.ejb.outbound.OrcpAmounts;
import org.skep.ejb.reservation.Allocation;
import org.skep.persistence.access.Caller;
import org.skep.persistence.reservation.Action;
import org.skep.persistence.reservation.Edge;
import org.skep.persistence.reservation.Requester;
import org.skep.persistence.reservation.Usage;
import org.skep.protocol.ocmp.ContentAuth;
import org.skep.protocol.orcp.ActionType;
import org.skep.protocol.orcp.NetworkAddress;
import org.skep.protocol.orcp.Requirement;
import org.skep.protocol.orcp.ReservationOrder;
import org.skep.protocol.orcp.ResourceRegistration;
import org.skep.protocol.orcp.ResourceType;
import org.skep.protocol.orcp.Utilization;
import org.skep.vocabulary.Endpoint;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Secret;
import org.skep.vocabulary.Text;
import org.skep.web.http.UrlText;

/** Turns ORCP's elements into the model's terms. */
final class OrcpRequests {
  private static final Pattern HEADER_SAFE = Pattern.compile("\\p{Graph}+");

  private OrcpRequests() {}

  static Edge.Offer offer(ResourceRegistration registration, Caller caller, URI server) {
    Optional<Secret> token = ofNullable(registration.controlToken());
    if (token.filter(secret -> !HEADER_SAFE.matcher(secret.value()).matches()).isPresent()) {
      throw Refusal.invalid("control_token", "must be printable ASCII without spaces");
    }
    URI control = controlUrl(registration);
    String host =
        ofNullable(registration.address()).map(NetworkAddress::address).orElse(control.getHost());
    return new Edge.Offer(
        Boolean.TRUE.equals(registration.alsoRelay()) ? Edge.Kind.BOTH : kind(registration.type()),
        control,
        token,
        server,
        literal(host).orElse(caller.address()),
        OrcpAmounts.quantities(registration.capacity()));
  }

  static Edge.Kind kind(ResourceType type) {
    return type == ResourceType.CS ? Edge.Kind.CACHE : Edge.Kind.RELAY;
  }

  static Allocation allocation(ReservationOrder order, URI server) {
    return new Allocation(
        Action.valueOf(order.action().name()),
        order.action() == ActionType.RELAY ? Optional.empty() : uri("index_url", order.indexUrl()),
        server,
        ofNullable(order.auth()).map(ContentAuth::key),
        ofNullable(order.requester()).map(peer -> UrlText.addressable("requester_peer_id", peer)),
        new Requester.Pin(ofNullable(order.site()), ofNullable(order.resourceId())),
        uri("notification_address", order.notificationAddress()),
        OrcpAmounts.terms(order.require(), order.leave()));
  }

  static Usage.Report report(Utilization usage) {
    long connections =
        (long) requireNonNullElse(usage.uploadConnections(), 0)
            + requireNonNullElse(usage.downloadConnections(), 0);
    return new Usage.Report(
        requireNonNullElse(usage.uploaded(), BigDecimal.ZERO),
        requireNonNullElse(usage.downloaded(), BigDecimal.ZERO),
        OrcpAmounts.quantities(
            new Requirement(usage.storage(), usage.uplink(), usage.downlink(), connections)),
        ofNullable(usage.sequence()),
        ofNullable(usage.complete()),
        Boolean.TRUE.equals(usage.leaveConditionMet()));
  }

  private static URI controlUrl(ResourceRegistration registration) {
    NetworkAddress at = registration.address();
    String stated = requireNonNullElse(registration.csUrl(), "").replaceFirst("/+$", "");
    if (stated.isBlank() && at == null) {
      throw Refusal.invalid("address", "is required without a cs_url");
    }
    String field = stated.isBlank() ? "address" : "cs_url";
    if (stated.isBlank() && at != null) {
      String host =
          literal(at.address())
              .map(ip -> new Endpoint(ip, at.port()).toString())
              .orElse(at.address() + ":" + at.port());
      stated = "http://" + host + "/resources";
    }
    URI url = uri(field, stated).orElseThrow();
    if (!stated.matches("(?i)https?://[^?#@]+")
        || url.getHost() == null
        || url.getPort() > 65_535) {
      throw Refusal.invalid(field, "must name a host that HTTP can reach: " + Text.quote(stated));
    }
    return url;
  }

  private static Optional<URI> uri(String field, @Nullable String text) {
    try {
      return text == null || text.isBlank() ? Optional.empty() : Optional.of(new URI(text.strip()));
    } catch (URISyntaxException e) {
      throw Refusal.invalid(field, "must be a URL: " + e.getReason());
    }
  }

  /**
   * A host name is not resolved. An edge that gives one is placed by the address that it calls
   * from.
   */
  private static Optional<IpAddress> literal(String host) {
    try {
      return Optional.of(new IpAddress(host));
    } catch (IllegalArgumentException name) {
      return Optional.empty();
    }
  }
}
