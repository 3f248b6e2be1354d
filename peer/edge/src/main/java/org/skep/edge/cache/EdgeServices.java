package org.skep.edge.cache;

import java.io.IOException;
import java.net.URI;
import org.skep.edge.relay.RelayServer;
import org.skep.engine.PeerNode;
import org.skep.engine.store.Blobs;
import org.skep.vocabulary.IpAddress;

/**
 * What an edge's reservations work with.
 *
 * @param ports those that a relay may be given
 * @param links the address that a link's secret is appended to
 */
public record EdgeServices(
    PeerNode node,
    Blobs blobs,
    Relays relays,
    Indexes indexes,
    IpAddress advertised,
    Ports ports,
    URI links) {
  /** Gives the relay server, which is started when first needed. */
  public interface Relays {
    RelayServer get() throws IOException;
  }
}
