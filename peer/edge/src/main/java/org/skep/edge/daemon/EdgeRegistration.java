package org.skep.edge.daemon;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.logging.Logger;
import org.skep.edge.cache.Home;
import org.skep.engine.limit.Deadline;
import org.skep.protocol.client.ResourceClient;
import org.skep.protocol.client.SkepException;
import org.skep.protocol.orcp.AdmissionVerdict;
import org.skep.protocol.orcp.Capacity;
import org.skep.protocol.orcp.NetworkAddress;
import org.skep.protocol.orcp.RegistrationResponse;
import org.skep.protocol.orcp.ResourceRegistration;
import org.skep.protocol.orcp.ResourceType;
import org.skep.vocabulary.Endpoint;
import org.skep.vocabulary.InstanceId;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.ResourceId;
import org.skep.vocabulary.Text;

/** The edge's place in its server's pool: made, kept alive, and made again whenever it is lost. */
final class EdgeRegistration implements Home {
  private static final Logger LOG = Logger.getLogger(EdgeRegistration.class.getName());
  private static final Duration RETRY = Duration.ofSeconds(1);

  private final ResourceClient server;
  private final EdgeFolder folder;
  private final Endpoint endpoint;
  private final String origin;
  private final Capacity capacity;
  private final Deadline alarm = new Deadline();
  private volatile Optional<RegistrationResponse> granted = Optional.empty();
  private String lastTrouble = "";
  private boolean withdrawn;

  EdgeRegistration(
      ResourceClient server,
      EdgeFolder folder,
      Endpoint endpoint,
      String origin,
      Capacity capacity) {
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
  synchronized void keep() throws IOException {
    if (withdrawn || !alarm.isDue()) {
      return;
    }
    alarm.setIn(RETRY);
    try {
      RegistrationResponse terms = granted.filter(this::isKeptAlive).orElseGet(this::register);
      folder.rememberId(terms.resourceId());
      alarm.setIn(Duration.ofSeconds(Math.max(1, terms.keepAlivePeriod())));
      lastTrouble = "";
    } catch (SkepException e) {
      if (!e.reason().equals(lastTrouble)) {
        LOG.warning(
            "Cannot register, and will keep trying: "
                + Text.printable(String.valueOf(e.getMessage())));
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

  @Override
  public AdmissionVerdict admission(InstanceId reservation, IpAddress address) {
    // Without an id the server answers 404, which is as good as no answer.
    ResourceId id = requireNonNullElse(folder.self().id(), new ResourceId("unregistered"));
    return server.admission(id, reservation, address);
  }

  private boolean isKeptAlive(RegistrationResponse terms) {
    try {
      server.keepAlive(terms.resourceId());
      return true;
    } catch (SkepException e) {
      // A server that was away may have restarted, and registering makes it reconcile.
      granted = Optional.empty();
      if (e.status() != 404) {
        throw e;
      }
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
    LOG.info("The edge is registered as " + Text.printable(terms.resourceId().value()));
    return terms;
  }
}
