package org.skep.protocol.homp;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skep.protocol.json.Opaque;
import org.skep.vocabulary.PeerId;

/**
 * What the 2024 client adds to an overlay.
 *
 * @param start yyyyMMddHHmmss without a zone, like {@code end}
 * @param sources the names that may send; "*" is anyone
 */
public record ServiceInfo(
    @Nullable String title,
    @Nullable String description,
    @JsonProperty("start-datetime") @Nullable String start,
    @JsonProperty("end-datetime") @Nullable String end,
    @JsonProperty("source-list") @Nullable List<PeerId> sources,
    @JsonProperty("block-list") @Nullable List<PeerId> blocked,
    @JsonProperty("channel-list") List<ChannelInfo> channels) {

  /** One stream. An empty type leaves an existing channel's as it is. */
  public record ChannelInfo(
      @JsonProperty("channel-id") String id,
      @JsonProperty("channel-type") @Nullable String type,
      @JsonProperty("channel-attribute") @Nullable Opaque attributes,
      @JsonProperty("source-list") @Nullable List<PeerId> sources) {}
}
