package org.skep.ejb.content;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Optional;
import org.skep.ejb.overlay.OverlayAdmission;
import org.skep.persistence.access.AccessRule;
import org.skep.persistence.access.AdmissionBasis;
import org.skep.persistence.access.Caller;
import org.skep.persistence.content.Content;
import org.skep.persistence.overlay.Overlay;
import org.skep.persistence.reservation.ReservationRepository;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Role;
import org.skep.vocabulary.Secret;

/**
 * Decides who may read an index entry. If the entry's overlay is closed and on this server, the
 * overlay's rule applies. Otherwise the entry's own rule does.
 */
@ApplicationScoped
public class ContentAdmission {
  @Inject OverlayAdmission admission;
  @Inject ReservationRepository reservations;

  /** The rule in force. The overlay is empty if it is foreign or gone. */
  public static AccessRule rule(Content entry, Optional<Overlay> overlay) {
    return overlay.map(Overlay::access).filter(AccessRule::isClosed).orElse(entry.access());
  }

  Optional<AdmissionBasis> to(
      Content entry, Optional<Overlay> overlay, Caller caller, Optional<Secret> key) {
    if (caller.oversees(entry.owner())) {
      return Optional.of(AdmissionBasis.privileged());
    }
    if (rule(entry, overlay).isClosed()
        && caller.has(Role.EDGE)
        && reservations.isHeldBy(caller.principal(), entry.id())) {
      return Optional.of(AdmissionBasis.of(caller));
    }
    if (overlay.isPresent() && overlay.get().access().isClosed()) {
      return admission.to(overlay.get(), caller, key);
    }
    return !entry.access().isClosed() || key.filter(entry.access()::accepts).isPresent()
        ? Optional.of(AdmissionBasis.of(caller))
        : Optional.empty();
  }

  public AdmissionBasis require(
      Content entry, Optional<Overlay> overlay, Caller caller, Optional<Secret> key) {
    return to(entry, overlay, caller, key)
        .orElseThrow(
            () ->
                rule(entry, overlay).mode() == AccessRule.Mode.KEYED
                    ? new Refusal(
                        Refusal.Kind.UNAUTHENTICATED, "auth-key: this content needs its key")
                    : caller.denied("this content is only for those whom its overlay lists"));
  }
}
