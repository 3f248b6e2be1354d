package org.skep.protocol.homp;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;
import org.skep.protocol.json.Signed;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Secret;

/**
 * PEER_INFO (6.1.2).
 *
 * @param instance the early 2023 client's; later ones put it in the id, after a semicolon
 * @param expires where clients since 2023 have it, like {@code ticket}
 * @param status where the 2022 client has it
 */
public record HybridPeer(
    @JsonProperty("peer-id") PeerId id,
    @JsonProperty("instance-id") @Nullable Long instance,
    @Nullable String address,
    @Nullable Auth auth,
    @Nullable Long expires,
    @Signed @JsonProperty("ticket-id") @Nullable Long ticket,
    @JsonProperty("display-name") @Nullable String displayName,
    @Nullable PathStatus status) {

  /** PEER_AUTH (6.1.7), with the 2024 client's public key in PEM. */
  public record Auth(
      @Nullable Secret password, @JsonProperty("public-key") @Nullable String publicKey) {}
}
