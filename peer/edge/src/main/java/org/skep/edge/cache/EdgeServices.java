package org.skep.edge.cache;

import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.util.concurrent.Executor;
import org.skep.edge.relay.RelayServer;
import org.skep.engine.store.Blobs;
import org.skep.engine.swarm.IoThreads;
import org.skep.vocabulary.IpAddress;

/**
 * What an edge's reservations work with.
 *
 * @param links the address that a link's secret is appended to
 * @param background for what may block
 */
public record EdgeServices(
    IoThreads engine,
    Blobs blobs,
    Relays relays,
    Indexes indexes,
    Home home,
    InetAddress bind,
    IpAddress advertised,
    Ports ports,
    URI links,
    Executor background) {

  /** Gives the relay server, which is started when first needed. */
  public interface Relays {
    RelayServer get() throws IOException;
  }
}
