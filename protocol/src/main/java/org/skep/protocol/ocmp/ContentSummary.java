package org.skep.protocol.ocmp;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.skep.vocabulary.ContentId;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;

/** What the list of all entries says of each (7.2.1, Table 7-1). */
public record ContentSummary(
    long version,
    String title,
    @JsonProperty("content-id") ContentId contentId,
    @JsonProperty("owner-id") PeerId ownerId,
    @JsonProperty("overlay-id") OverlayId overlayId) {}
