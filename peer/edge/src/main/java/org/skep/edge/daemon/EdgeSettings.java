package org.skep.edge.daemon;

import java.net.InetAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import org.skep.edge.cache.Ports;
import org.skep.vocabulary.Endpoint;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.Port;

/**
 * How an edge is set up. A port that is left out is chosen once and then kept.
 *
 * @param storage in bytes; by default half of the disk that is free or already the edge's
 * @param uplink in bytes a second, like {@code downlink}
 */
public record EdgeSettings(
    Path data,
    InetAddress bind,
    IpAddress advertised,
    Optional<Port> port,
    Optional<Port> relayPort,
    Optional<Port> peerPort,
    Ports peerPorts,
    Optional<Long> storage,
    long uplink,
    long downlink,
    int connections,
    int overlays,
    List<String> allowedHosts,
    Optional<SSLContext> tls,
    Optional<String> hostName) {

  /** Where its HTTP port is called, without a path. */
  String origin(Endpoint endpoint) {
    return (tls.isPresent() ? "https://" : "http://")
        + hostName.map(name -> name + ":" + endpoint.port().value()).orElseGet(endpoint::toString);
  }
}
