package org.skep.engine.membership;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.skep.protocol.client.SkepClient;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Secret;

/**
 * Where, and as whom, a member takes part.
 *
 * @param listen port 0 takes any free one
 * @param advertised the address that other peers are given, if it is not the one listened on
 * @param cache whether it is an edge's virtual peer
 * @param overlayKey the key of a closed overlay
 */
public record Enrolment(
    SkepClient client,
    OverlayId overlay,
    PeerId id,
    InetSocketAddress listen,
    @Nullable IpAddress advertised,
    boolean cache,
    @Nullable Secret priorityKey,
    @Nullable Secret overlayKey) {
  private static final Duration TIMEOUT = Duration.ofSeconds(10);

  public static Enrolment of(
      SkepClient client, OverlayId overlay, PeerId id, InetSocketAddress listen) {
    InetAddress bound = listen.getAddress();
    IpAddress own = bound.isAnyLocalAddress() ? null : IpAddress.of(bound);
    return new Enrolment(client.withTimeout(TIMEOUT), overlay, id, listen, own, false, null, null);
  }

  public Enrolment advertising(IpAddress address) {
    return new Enrolment(client, overlay, id, listen, address, cache, priorityKey, overlayKey);
  }

  /** Names no address, so that the server takes the one that it sees, as from behind NAT. */
  public Enrolment asSeenByServer() {
    return new Enrolment(client, overlay, id, listen, null, cache, priorityKey, overlayKey);
  }

  public Enrolment asCache(@Nullable Secret key) {
    return new Enrolment(client, overlay, id, listen, advertised, true, key, overlayKey);
  }

  public Enrolment withKey(Secret key) {
    return new Enrolment(client, overlay, id, listen, advertised, cache, priorityKey, key);
  }
}
