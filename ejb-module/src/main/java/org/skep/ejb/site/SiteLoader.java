package org.skep.ejb.site;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import org.skep.persistence.site.SiteMap;
import org.skep.persistence.site.SiteRepository;

/** Reads the sites as they stood at one moment. */
@Stateless
public class SiteLoader {
  @Inject SiteRepository repository;

  /** The sites as of one change. */
  public record Revision(long number, SiteMap map) {
    static final Revision UNREAD = new Revision(-1, SiteMap.EMPTY);
  }

  /**
   * Returns the latest revision. If that is the known one, it is returned without reading the sites
   * again.
   */
  @TransactionAttribute(TransactionAttributeType.REQUIRES_NEW)
  public Revision latest(Revision known) {
    long number = repository.pinRevision();
    return number == known.number() ? known : new Revision(number, repository.load());
  }
}
