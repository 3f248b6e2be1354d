package org.skep.edge.cache;

import org.skep.protocol.orcp.AdmissionVerdict;
import org.skep.vocabulary.InstanceId;
import org.skep.vocabulary.IpAddress;

/** The edge's own server, as its reservations see it. */
public interface Home {
  /** Asks about an address, and fails with a {@code SkepException} if the server is away. */
  AdmissionVerdict admission(InstanceId reservation, IpAddress address);
}
