package org.skep.edge.daemon;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.logging.Logger;
import org.skep.edge.cache.HeldReservation;
import org.skep.edge.cache.Reservations;
import org.skep.protocol.orcp.RegistrationResponse;
import org.skep.vocabulary.Refusal;

/** Keeps a {@link Reporter} for each reservation, and releases those that have met their end. */
final class Reports {
  private static final Logger LOG = Logger.getLogger(Reports.class.getName());

  private final Map<HeldReservation, Reporter> reporters = new HashMap<>();
  private final EdgeRegistration registration;
  private final Reservations reservations;
  private final Function<HeldReservation, Reporter> newReporter;

  Reports(
      EdgeRegistration registration,
      Reservations reservations,
      Function<HeldReservation, Reporter> newReporter) {
    this.registration = registration;
    this.reservations = reservations;
    this.newReporter = newReporter;
  }

  synchronized void sendDue() {
    List<HeldReservation> live = reservations.all();
    reporters.keySet().retainAll(Set.copyOf(live));
    for (HeldReservation reservation : live) {
      registration.granted().ifPresent(terms -> send(reservation, terms));
    }
  }

  /** What this fails to send is saved, and goes out after the next start. */
  synchronized void sendLast() throws IOException {
    Optional<RegistrationResponse> terms = registration.granted();
    if (terms.isPresent()) {
      for (Reporter reporter : reporters.values()) {
        reporter.reportUsage(terms.get().resourceId());
      }
    }
  }

  private void send(HeldReservation reservation, RegistrationResponse terms) {
    Reporter reporter = reporters.computeIfAbsent(reservation, newReporter);
    try {
      reporter.report(terms);
      if (reporter.isFinished()) {
        reservations.release(reservation.id());
      }
    } catch (IOException e) {
      LOG.warning(reservation.id() + " cannot be saved: " + e.getMessage());
    } catch (Refusal alreadyReleased) {
      LOG.fine(alreadyReleased::reason);
    }
  }
}
