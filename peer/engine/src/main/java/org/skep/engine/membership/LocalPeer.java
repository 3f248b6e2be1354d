package org.skep.engine.membership;

import org.skep.protocol.omp.Network;
import org.skep.protocol.sync.SyncRequest;
import org.skep.vocabulary.Endpoint;
import org.skep.vocabulary.Port;
import org.skep.vocabulary.signing.SigningKey;

/** This node as its servers know it: one signing key and one endpoint, for all its overlays. */
public final class LocalPeer {
  private final SigningKey key = SigningKey.generate();
  private final NodeProfile profile;
  private volatile Network network;

  public LocalPeer(NodeProfile profile, Port port) {
    this.profile = profile;
    this.network = new Network(profile.address(), port, null);
  }

  public void listAt(Endpoint endpoint) {
    network = new Network(endpoint.address(), endpoint.port(), null);
  }

  SigningKey key() {
    return key;
  }

  NodeProfile profile() {
    return profile;
  }

  SyncRequest.Node describe() {
    return new SyncRequest.Node(network, key.verifyingKey(), profile.type().name());
  }
}
