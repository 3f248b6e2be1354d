package org.skep.persistence.overlay;

import java.util.List;
import java.util.Optional;
import org.skep.vocabulary.Endpoint;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Port;

/**
 * How to reach a member.
 *
 * @param port empty for an OMP peer that named none
 * @param otherFamily a dual-stack client's second endpoint
 */
public record Contact(
    PeerId id,
    IpAddress address,
    Optional<Port> port,
    Optional<Boolean> isPublic,
    Optional<Endpoint> otherFamily) {

  public List<Endpoint> endpoints() {
    if (port.isEmpty()) {
      return otherFamily.stream().toList();
    }
    Endpoint own = new Endpoint(address, port.get());
    return otherFamily.isEmpty() ? List.of(own) : List.of(own, otherFamily.get());
  }
}
