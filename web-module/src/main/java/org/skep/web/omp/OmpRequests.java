package org.skep.web.omp;

import static java.util.Optional.ofNullable;

import java.time.Duration;
import java.util.Optional;
import org.skep.persistence.access.AccessRule;
import org.skep.persistence.overlay.Membership;
import org.skep.persistence.overlay.Overlay;
import org.skep.protocol.omp.AuthInfo;
import org.skep.protocol.omp.JoinRequest;
import org.skep.protocol.omp.Network;
import org.skep.protocol.omp.OverlaySettings;
import org.skep.protocol.omp.PamConf;
import org.skep.vocabulary.Secret;

/** Turns OMP's elements into the model's terms. */
final class OmpRequests {
  private OmpRequests() {}

  static Overlay.Change change(OverlaySettings settings) {
    Optional<PamConf> activity = ofNullable(settings.pamConf());
    return new Overlay.Change(
        ofNullable(settings.version()),
        ofNullable(settings.ownerId()),
        ofNullable(settings.indexUrl()),
        ofNullable(settings.expires()).map(Duration::ofSeconds),
        activity.map(PamConf::enabled),
        activity.map(PamConf::reportInterval).map(Duration::ofSeconds),
        ofNullable(settings.auth()).map(OmpRequests::access).orElse(AccessRule.Change.NONE));
  }

  static Membership.Statement statement(JoinRequest request) {
    Optional<Network> network = ofNullable(request.peer().network());
    return new Membership.Statement(
        network.map(Network::ipAddress),
        network.map(Network::port),
        network.map(Network::isPublic),
        ofNullable(request.peer().publicKey()));
  }

  static Optional<Secret> key(JoinRequest request) {
    return ofNullable(request.auth()).map(AuthInfo::authKey);
  }

  private static AccessRule.Change access(AuthInfo auth) {
    return new AccessRule.Change(
        ofNullable(auth.closed()).map(OmpRequests::mode),
        ofNullable(auth.authKey()),
        ofNullable(auth.userIds()));
  }

  private static AccessRule.Mode mode(AuthInfo.Closed closed) {
    return switch (closed) {
      case NO -> AccessRule.Mode.OPEN;
      case YES -> AccessRule.Mode.LISTED;
      case AUTH -> AccessRule.Mode.KEYED;
    };
  }
}
