package org.skep.server;

import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What one run of {@code skep serve} is to start.
 *
 * @param bind the address that the operator gave
 */
record Plan(
    ListenAddress bind,
    boolean open,
    boolean withEdge,
    Optional<Tls> tls,
    Optional<Cluster> cluster,
    Optional<JsonLogs> logs) {

  /** Where plain HTTP is served. With TLS that is for the launcher and its edge alone. */
  ListenAddress plain() {
    return tls.isPresent() ? ListenAddress.of("127.0.0.1", bind.port()) : bind;
  }

  URI url() {
    return tls.map(Tls::url).orElseGet(bind::url);
  }

  List<BootOption> options() {
    return Stream.of(tls, cluster, logs).<BootOption>flatMap(Optional::stream).toList();
  }
}
