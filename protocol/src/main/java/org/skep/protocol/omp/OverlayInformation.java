package org.skep.protocol.omp;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;
import org.skep.protocol.json.AlsoWritten;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.signing.Jws;
import org.skep.vocabulary.signing.VerifyingKey;

/**
 * The overlay network information element (8.1.4) of a reply.
 *
 * @param expires the seconds that a membership lives without renewal
 * @param omsPublicKey an extension: what session keys are verified with (X.609.1 clause 8.2.6)
 * @param sessionKey an extension: the signed admission of a member that gave its public key
 */
public record OverlayInformation(
    long version,
    @JsonProperty("overlay-network-id") @AlsoWritten("overlay_network_id") OverlayId overlayId,
    @JsonProperty("index-url") @Nullable String indexUrl,
    @JsonProperty("owner-id") @Nullable PeerId ownerId,
    int expires,
    @JsonProperty("pam_conf") @Nullable PamConf pamConf,
    @Nullable AuthInfo auth,
    @Nullable OverlayStatus status,
    @JsonProperty("peer_list") @Nullable PeerList peerList,
    @JsonProperty("oms_public_key") @Nullable VerifyingKey omsPublicKey,
    @JsonProperty("session_key") @Nullable Jws sessionKey) {

  public OverlayInformation(
      long version,
      OverlayId overlayId,
      @Nullable String indexUrl,
      @Nullable PeerId ownerId,
      int expires,
      @Nullable PamConf pamConf,
      @Nullable AuthInfo auth,
      @Nullable OverlayStatus status,
      @Nullable PeerList peerList) {
    this(
        version, overlayId, indexUrl, ownerId, expires, pamConf, auth, status, peerList, null,
        null);
  }
}
