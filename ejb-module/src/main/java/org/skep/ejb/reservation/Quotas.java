package org.skep.ejb.reservation;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.math.BigDecimal;
import org.skep.ejb.settings.BrokerSettings;
import org.skep.ejb.settings.Setting;
import org.skep.ejb.settings.Settings;
import org.skep.persistence.access.Caller;
import org.skep.persistence.access.Principal;
import org.skep.persistence.reservation.Dimension;
import org.skep.persistence.reservation.Load;
import org.skep.persistence.reservation.Quantities;
import org.skep.persistence.reservation.ReservationRepository;
import org.skep.persistence.reservation.Shortage;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Role;

/** Bounds what one requester may hold. An admin is exempt. */
@ApplicationScoped
public class Quotas {
  @Inject Settings settings;
  @Inject ReservationRepository reservations;

  /**
   * Refuses a demand that would exceed the owner's quota. The owner's other requests wait until
   * this transaction ends.
   */
  void check(Caller caller, Principal owner, Quantities more, int moreReservations) {
    if (caller.has(Role.ADMIN)) {
      return;
    }
    Load held = reservations.lockLoadOf(owner);
    int most = settings.get(BrokerSettings.QUOTA_RESERVATIONS);
    if (moreReservations > 0 && held.reservations() + moreReservations > most) {
      throw Refusal.declined(
          "quota: one requester may hold %d reservations".formatted(most)
              + Refusal.raisedBy(BrokerSettings.QUOTA_RESERVATIONS.name()));
    }
    BigDecimal bandwidth = BigDecimal.valueOf(settings.get(BrokerSettings.QUOTA_BANDWIDTH));
    Quantities left =
        Quantities.none()
            .with(Dimension.STORAGE, BigDecimal.valueOf(settings.get(BrokerSettings.QUOTA_STORAGE)))
            .with(Dimension.UPLINK, bandwidth)
            .with(Dimension.DOWNLINK, bandwidth)
            .minus(held.booked());
    more.exceeds(left)
        .ifPresent(
            dimension -> {
              Setting<?> quota =
                  dimension == Dimension.STORAGE
                      ? BrokerSettings.QUOTA_STORAGE
                      : BrokerSettings.QUOTA_BANDWIDTH;
              throw new Shortage(
                  "quota: "
                      + new Shortage(dimension, more, left).reason()
                      + Refusal.raisedBy(quota.name()),
                  left);
            });
  }
}
