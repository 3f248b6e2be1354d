package org.skep.ejb.site;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.util.function.UnaryOperator;
import org.skep.persistence.access.Caller;
import org.skep.persistence.audit.AuditEvent.Topic;
import org.skep.persistence.audit.AuditEvent.Verb;
import org.skep.persistence.audit.AuditRepository;
import org.skep.persistence.site.SiteMap;
import org.skep.persistence.site.SiteRepository;
import org.skep.vocabulary.Role;

/** Shows and replaces the sites, for administrators. */
@Stateless
public class SiteService {
  @Inject AuditRepository audit;
  @Inject Sites sites;
  @Inject SiteRepository repository;
  @Inject Event<Sites.Changed> changes;

  /** The sites before and after a change. */
  public record Replacement(SiteMap before, SiteMap after) {}

  /** Lets a resource refuse a caller before it reads a large file. */
  public static void requireRightToReplace(Caller caller) {
    caller.require(Role.ADMIN, "replacing the sites");
  }

  @TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
  public SiteMap view(Caller caller) {
    caller.require(Role.VIEWER, "reading the sites");
    return sites.current();
  }

  /** Returns what {@link #replace} would do, and changes nothing. */
  public Replacement preview(Caller caller, UnaryOperator<SiteMap> change) {
    requireRightToReplace(caller);
    SiteLoader.Revision known = sites.lastRead();
    SiteMap before = repository.lock() == known.number() ? known.map() : repository.load();
    return new Replacement(before, change.apply(before));
  }

  /** Concurrent changes take turns, and each is applied to what the last one left. */
  public Replacement replace(Caller caller, UnaryOperator<SiteMap> change) {
    Replacement replacement = preview(caller, change);
    if (!replacement.after().equals(replacement.before())) {
      repository.replace(replacement.after());
      audit.note(
          caller,
          Verb.CHANGED,
          Topic.SITES,
          "sites",
          replacement.after().sites().size() + " sites");
    }
    // The event fires even when nothing differs, because another node may just have made the same
    // change.
    changes.fire(new Sites.Changed());
    return replacement;
  }
}
