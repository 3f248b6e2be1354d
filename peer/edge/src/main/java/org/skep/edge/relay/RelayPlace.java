package org.skep.edge.relay;

import org.skep.protocol.orcp.NetworkAddress;
import org.skep.vocabulary.InstanceId;
import org.skep.vocabulary.ResourceId;
import org.skep.vocabulary.Secret;

/**
 * Where a relay's reservation is at present.
 *
 * @param address the public address and port, at which visitors arrive
 * @param link opens the tunnel; see {@link RelayLink}
 */
public record RelayPlace(
    ResourceId edge, InstanceId instance, NetworkAddress address, Secret link) {}
