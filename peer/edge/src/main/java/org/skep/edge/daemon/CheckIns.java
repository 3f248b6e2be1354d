package org.skep.edge.daemon;

import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.logging.Logger;
import org.skep.edge.cache.HeldReservation;
import org.skep.edge.cache.Reservations;
import org.skep.engine.limit.Deadline;
import org.skep.engine.retry.Backoff;
import org.skep.protocol.client.ResourceClient;
import org.skep.protocol.client.SkepException;
import org.skep.protocol.orcp.RegistrationResponse;
import org.skep.protocol.sync.EdgeCheckIn;
import org.skep.protocol.sync.SyncRequest;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Text;

/**
 * Sends the usage of all an edge's reservations in one request every few seconds. The reply names
 * the overlays in which somebody is downloading, which is how an idle content hears of newcomers.
 */
final class CheckIns {
  private static final Logger LOG = Logger.getLogger(CheckIns.class.getName());
  private static final Duration PERIOD = Duration.ofSeconds(2);

  private final ResourceClient server;
  private final EdgeRegistration registration;
  private final Reservations reservations;

  // Guarded by this.
  private final Map<HeldReservation, Reporters> reporters = new HashMap<>();
  private final Deadline next = new Deadline();
  private int failures;

  private record Reporters(
      HeldReservation reservation, UsageReporter usage, DistantPeerReporter distant) {}

  CheckIns(ResourceClient server, EdgeRegistration registration, Reservations reservations) {
    this.server = server;
    this.registration = registration;
    this.reservations = reservations;
  }

  synchronized void sendDue() {
    RegistrationResponse terms = registration.granted().orElse(null);
    if (terms == null || (failures > 0 && !next.isDue())) {
      return;
    }
    followReservations();
    try {
      if (next.isDue() || reporters.values().stream().anyMatch(each -> each.usage().isUrgent())) {
        checkIn(terms, each -> each.usage().isDue());
      }
      failures = 0;
    } catch (SkepException e) {
      if (failures == 0) {
        LOG.warning(
            "Cannot report usage, and will keep trying: "
                + Text.printable(String.valueOf(e.getMessage())));
      }
      next.setIn(Backoff.beforeCallingAgain(++failures, e));
      return;
    }
    reporters.values().forEach(each -> followUp(each, terms));
  }

  /** What this fails to send is saved, and goes out after the next start. */
  synchronized void sendLast() {
    followReservations();
    registration
        .granted()
        .ifPresent(terms -> checkIn(terms, each -> each.reservation().hasUnreportedTraffic()));
  }

  private void followReservations() {
    List<HeldReservation> live = reservations.all();
    live.forEach(
        each ->
            reporters.computeIfAbsent(
                each,
                held ->
                    new Reporters(
                        held, new UsageReporter(held), new DistantPeerReporter(server, held))));
    if (reporters.size() > live.size()) {
      reporters.keySet().retainAll(Set.copyOf(live));
    }
  }

  /** Sends at least one request, and more if the reports do not fit in one. */
  private void checkIn(RegistrationResponse terms, Predicate<Reporters> wanted) {
    Iterator<Reporters> due = reporters.values().stream().filter(wanted).toList().iterator();
    do {
      Map<Reporters, EdgeCheckIn.Report> batch = new LinkedHashMap<>();
      while (due.hasNext() && batch.size() < SyncRequest.MOST_ENTRIES) {
        compose(due.next(), batch);
      }
      EdgeCheckIn.Reply reply =
          server.checkIn(terms.resourceId(), new EdgeCheckIn(List.copyOf(batch.values())));
      batch.forEach(
          (each, report) -> {
            if (reply.unknown().contains(report.instance())) {
              each.usage().refused();
            } else {
              each.usage()
                  .taken(report.usage(), Duration.ofSeconds(Math.max(1, terms.usagePeriod())));
            }
          });
      noteDemand(Set.copyOf(reply.inDemand()));
    } while (due.hasNext());
    next.setIn(PERIOD);
  }

  private static void compose(Reporters each, Map<Reporters, EdgeCheckIn.Report> batch) {
    try {
      batch.put(each, new EdgeCheckIn.Report(each.reservation().id(), each.reservation().report()));
    } catch (IOException e) {
      LOG.warning(each.reservation().id() + " cannot be saved: " + e.getMessage());
      each.usage().postpone();
    }
  }

  private void noteDemand(Set<OverlayId> overlays) {
    reporters.keySet().stream()
        .filter(each -> each.overlayAtHome().filter(overlays::contains).isPresent())
        .forEach(HeldReservation::noteDemand);
  }

  private void followUp(Reporters each, RegistrationResponse terms) {
    try {
      if (each.usage().isFinished()) {
        reservations.release(each.reservation().id());
      } else {
        each.distant()
            .keepUp(terms.resourceId(), Duration.ofSeconds(Math.max(1, terms.peerListPeriod())));
      }
    } catch (IOException e) {
      LOG.warning(each.reservation().id() + " cannot be released: " + e.getMessage());
    } catch (Refusal | SkepException e) {
      // The reservation has been released meanwhile, or the next period will make up for it.
      LOG.fine(e::getMessage);
    }
  }
}
