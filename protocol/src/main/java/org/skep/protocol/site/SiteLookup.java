package org.skep.protocol.site;

import org.jspecify.annotations.Nullable;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.SiteName;

/** The site of an address, if it has one. */
public record SiteLookup(@Nullable SiteName site) {
  public record Query(IpAddress address) {}
}
