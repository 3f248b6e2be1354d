package org.skep.protocol.orcp;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;
import org.skep.protocol.json.AlsoWritten;
import org.skep.vocabulary.InstanceId;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.ResourceId;
import org.skep.vocabulary.Secret;

/** What a webhook is sent when a delegated download is complete. */
public record DownloadNotice(
    @JsonProperty("resource_id") ResourceId resourceId,
    @JsonProperty("virtual_peer_id") InstanceId virtualPeerId,
    @JsonProperty("requester_peer_id") @Nullable PeerId requester,
    @JsonProperty("index_url") String indexUrl,
    @JsonProperty("link_address") @AlsoWritten("link") @Nullable Secret link) {}
