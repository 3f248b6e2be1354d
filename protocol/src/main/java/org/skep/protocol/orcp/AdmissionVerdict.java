package org.skep.protocol.orcp;

import org.skep.vocabulary.IpAddress;

/** An extension: whether a reservation's content is closed, and an address is admitted to it. */
public record AdmissionVerdict(boolean closed, boolean admitted) {

  /** The question. */
  public record Query(IpAddress address) {}
}
