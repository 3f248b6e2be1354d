package org.skep.protocol.homp;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;
import org.skep.vocabulary.PeerId;

/** What the relay reads of a frame. The frame itself is passed on untouched. */
public record SignalFrame(
    @Nullable String action,
    @JsonProperty("peer-id") @Nullable PeerId peer,
    @JsonProperty("fromid") @Nullable PeerId from,
    @JsonProperty("toid") @Nullable PeerId to) {}
