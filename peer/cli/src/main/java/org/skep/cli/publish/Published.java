package org.skep.cli.publish;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.skep.vocabulary.ContentId;
import org.skep.vocabulary.InfoHash;
import org.skep.vocabulary.OverlayId;

/** Where published content is to be found. */
public record Published(
    @JsonProperty("content-id") ContentId contentId,
    @JsonProperty("overlay-id") OverlayId overlayId,
    @JsonProperty("index-url") String indexUrl,
    @JsonProperty("torrent-url") String torrentUrl,
    @JsonProperty("info-hash") InfoHash infoHash) {}
