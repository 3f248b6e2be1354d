package org.skep.ejb.reservation;

import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.net.URI;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.skep.ejb.content.ContentAdmission;
import org.skep.ejb.outbound.ForeignHosts;
import org.skep.ejb.overlay.OverlayAdmission;
import org.skep.ejb.transaction.Transactions;
import org.skep.persistence.access.AccessRule;
import org.skep.persistence.access.Caller;
import org.skep.persistence.content.Content;
import org.skep.persistence.content.ContentRepository;
import org.skep.persistence.overlay.Overlay;
import org.skep.persistence.overlay.OverlayRepository;
import org.skep.persistence.reservation.Subject;
import org.skep.vocabulary.ContentId;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Role;
import org.skep.vocabulary.Secret;

/** Finds the content behind an {@code index_url}, for a caller who is admitted to it. */
@ApplicationScoped
public class Subjects {
  private static final Pattern OWN_PATH = Pattern.compile(".*/ixs/(?:content[-_]id/)?([^/]+)/?");

  @Inject Transactions transactions;
  @Inject ContentRepository contents;
  @Inject OverlayRepository overlays;
  @Inject ContentAdmission contentAdmission;
  @Inject OverlayAdmission admission;
  @Inject ForeignHosts foreignHosts;

  /**
   * A content id that is in the database counts as local, whatever host name the URL has.
   *
   * @param server the URL at which the caller has reached it
   */
  Subject resolve(Caller caller, URI indexUrl, URI server, Optional<Secret> key) {
    Matcher path = OWN_PATH.matcher(requireNonNullElse(indexUrl.getPath(), ""));
    if (path.matches()) {
      ContentId id = Refusal.naming("index_url", () -> new ContentId(path.group(1)));
      Optional<Subject> own =
          transactions.call(() -> contents.find(id).map(entry -> admit(entry, caller, key)));
      if (own.isPresent()) {
        return own.get();
      }
      if (Objects.equals(indexUrl.getRawAuthority(), server.getRawAuthority())) {
        throw Refusal.notFound("content", id);
      }
    }
    OverlayId overlay = foreignHosts.overlayOf(indexUrl);
    return Subject.foreign(indexUrl, overlay, transactions.call(() -> isOwn(overlay, caller, key)));
  }

  /** The subject for something that the server, or the entry's owner, has decided on. */
  Subject of(Content entry) {
    return Subject.of(entry, overlays.find(entry.overlay()).isPresent());
  }

  private Subject admit(Content entry, Caller caller, Optional<Secret> key) {
    Optional<Overlay> overlay = overlays.find(entry.overlay());
    contentAdmission.require(entry, overlay, caller, key);
    refuseBorrowedAdmission(ContentAdmission.rule(entry, overlay), entry.overlay(), caller);
    return of(entry);
  }

  /**
   * Whether the overlay is on this server. A foreign entry that names a closed local overlay gives
   * no access to it.
   */
  private boolean isOwn(OverlayId id, Caller caller, Optional<Secret> key) {
    Optional<Overlay> overlay = overlays.find(id);
    if (overlay.isPresent() && admission.to(overlay.get(), caller, key).isEmpty()) {
      throw caller.denied("index_url: its overlay is closed");
    }
    overlay.ifPresent(own -> refuseBorrowedAdmission(own.access(), id, caller));
    return overlay.isPresent();
  }

  /**
   * An edge that is admitted only through a reservation must not reserve the content itself, or it
   * could keep its access for ever.
   */
  private void refuseBorrowedAdmission(AccessRule rule, OverlayId overlay, Caller caller) {
    if (rule.isClosed()
        && !caller.has(Role.ADMIN)
        && admission.asEdge(overlay, caller, Optional.empty()).isPresent()) {
      throw caller.denied("an edge cannot reserve the closed content that it holds for others");
    }
  }
}
