package org.skep.protocol.admin;

import java.util.Optional;
import org.skep.vocabulary.SiteName;

/** Asks for a content on the edges of a site, or of {@link #ALL} sites. */
public record PreheatRequest(SiteName site) {
  public static final SiteName ALL = new SiteName("all");

  /** Empty for all sites. */
  public Optional<SiteName> onlySite() {
    return Optional.of(site).filter(name -> !name.resembles(ALL));
  }
}
