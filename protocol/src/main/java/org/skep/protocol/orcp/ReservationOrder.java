package org.skep.protocol.orcp;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;
import org.skep.protocol.json.WrapperOptional;
import org.skep.protocol.ocmp.ContentAuth;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.ResourceId;
import org.skep.vocabulary.Secret;
import org.skep.vocabulary.SiteName;

/**
 * The overlay resource reservation element (9.1.10), from a peer to the server or from the server
 * to an edge.
 *
 * @param site an extension: only an edge of this site will do
 */
public record ReservationOrder(
    @JsonProperty("index_url") @Nullable String indexUrl,
    @JsonProperty("resource_id") @Nullable ResourceId resourceId,
    @Nullable ContentAuth auth,
    @JsonProperty("requester_peer_id") @Nullable PeerId requester,
    @JsonProperty("action_type") ActionType action,
    @JsonProperty("notification_address") @Nullable String notificationAddress,
    @Nullable Requirement require,
    @Nullable Leave leave,
    @JsonProperty("priority_key") @Nullable Secret priorityKey,
    @Nullable SiteName site) {

  /** The body of ORCP_ALLOCATE_NEW and ORCP_RESERVE_NEW. */
  public record Request(
      @WrapperOptional @JsonProperty("overlay_resource_reservation") @JsonAlias("reservation")
          ReservationOrder order) {}
}
