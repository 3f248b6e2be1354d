package org.skep.edge.daemon;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.logging.Logger;
import org.skep.engine.limit.Deadline;
import org.skep.engine.retry.Backoff;
import org.skep.protocol.client.ResourceClient;
import org.skep.protocol.client.SkepException;
import org.skep.protocol.orcp.Capacity;
import org.skep.protocol.orcp.NetworkAddress;
import org.skep.protocol.orcp.RegistrationResponse;
import org.skep.protocol.orcp.RegistrationUpdate;
import org.skep.protocol.orcp.ResourceRegistration;
import org.skep.protocol.orcp.ResourceType;
import org.skep.vocabulary.Endpoint;
import org.skep.vocabulary.Text;
import org.skep.vocabulary.tls.Pem;

/** The edge's place in its server's pool: made, kept alive, and made again whenever it is lost. */
final class EdgeRegistration {
  private static final Logger LOG = Logger.getLogger(EdgeRegistration.class.getName());

  private final ResourceClient server;
  private final EdgeFolder folder;
  private final Endpoint endpoint;
  private final String origin;
  private final Capacity capacity;
  private final Runnable onRegistered;
  private final Deadline next = new Deadline();
  private volatile Optional<RegistrationResponse> granted = Optional.empty();
  private String lastTrouble = "";
  private int failures;
  private boolean withdrawn;

  EdgeRegistration(
      ResourceClient server,
      EdgeFolder folder,
      Endpoint endpoint,
      String origin,
      Capacity capacity,
      Runnable onRegistered) {
    this.onRegistered = onRegistered;
    this.server = server;
    this.folder = folder;
    this.endpoint = endpoint;
    this.origin = origin;
    this.capacity = capacity;
  }

  Optional<RegistrationResponse> granted() {
    return granted;
  }

  /** Does what is due, if anything. The lock keeps a withdrawal from being undone. */
  synchronized void keep() {
    if (withdrawn || !next.isDue()) {
      return;
    }

    try {
      RegistrationResponse terms = granted.filter(this::isKeptAlive).orElseGet(this::register);
      next.setIn(Duration.ofSeconds(Math.max(1, terms.keepAlivePeriod())));
      lastTrouble = "";
      failures = 0;
      folder.rememberId(terms.resourceId());
    } catch (IOException e) {
      LOG.warning("Cannot save the edge's id: " + Text.printable(e.toString()));
    } catch (SkepException e) {
      next.setIn(Backoff.beforeCallingAgain(++failures, e));
      if (!e.reason().equals(lastTrouble)) {
        LOG.warning(
            "Cannot register, and will keep trying: "
                + Text.printable(String.valueOf(e.getMessage()))
                + (Pem.isUntrusted(e) ? "; name its authority with --ca-file" : ""));
      }
      lastTrouble = e.reason();
    }
  }

  synchronized void withdraw() {
    withdrawn = true;
    try {
      granted.ifPresent(terms -> server.deregister(terms.resourceId()));
    } catch (SkepException e) {
      LOG.info("The server was not told of the stop: " + Text.printable(e.reason()));
    }
  }

  private boolean isKeptAlive(RegistrationResponse terms) {
    try {
      server.updateRegistration(
          terms.resourceId(),
          new RegistrationUpdate(null, null, null, folder.isDiskFull() ? true : null));
      return true;
    } catch (SkepException e) {
      // A server that was away may have restarted, and registering makes it reconcile.
      granted = Optional.empty();
      if (e.status() != 404) {
        throw e;
      }
      LOG.warning(
          "The server has dropped the edge, which registers again: " + Text.printable(e.reason()));
      return false;
    }
  }

  private RegistrationResponse register() {
    EdgeFolder.Self self = folder.self();
    RegistrationResponse terms =
        server.register(
            new ResourceRegistration(
                ResourceType.CS,
                origin + "/resources",
                new NetworkAddress(endpoint.address().value(), endpoint.port()),
                /* expires= */ null,
                capacity,
                self.id(),
                self.controlToken(),
                /* alsoRelay= */ true));
    granted = Optional.of(terms);
    onRegistered.run();
    LOG.info("The edge is registered as " + Text.printable(terms.resourceId().value()));
    return terms;
  }
}
