package org.skep.protocol.omp;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;
import org.skep.protocol.json.WrapperOptional;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.signing.VerifyingKey;

/**
 * A peer and where to reach it (8.1.1). A renewal may leave out either.
 *
 * @param publicKey an extension, for X.609.1 clause 8.2.6
 * @param type an extension, like the last: "CS" for a virtual peer, told to virtual peers alone
 */
public record PeerInformation(
    @JsonProperty("peer_id") @Nullable PeerId peerId,
    @WrapperOptional @JsonProperty("net_info") @JsonAlias("net_ifo") @Nullable Network network,
    @JsonProperty("public_key") @Nullable VerifyingKey publicKey,
    @Nullable String type,
    @JsonProperty("priority_key_length") @Nullable Integer priorityKeyLength) {

  public PeerInformation(
      @Nullable PeerId peerId, @Nullable Network network, @Nullable VerifyingKey publicKey) {
    this(peerId, network, publicKey, null, null);
  }

  public PeerInformation(@Nullable PeerId peerId, @Nullable Network network) {
    this(peerId, network, null);
  }
}
