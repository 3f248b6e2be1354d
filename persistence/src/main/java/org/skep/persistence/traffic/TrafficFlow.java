package org.skep.persistence.traffic;

import java.util.Optional;
import org.skep.vocabulary.SiteName;

/**
 * A direction of traffic.
 *
 * @param source empty for a peer in no site, or where nothing says which site it was
 * @param measured whether the receiver said who sent it; otherwise the source is an estimate
 */
public record TrafficFlow(Optional<SiteName> source, Optional<SiteName> target, boolean measured) {

  public boolean staysInside() {
    return target.isPresent() && source.equals(target);
  }
}
