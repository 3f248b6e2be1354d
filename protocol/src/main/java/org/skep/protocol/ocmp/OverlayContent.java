package org.skep.protocol.ocmp;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skep.protocol.json.AlsoWritten;
import org.skep.protocol.json.WrapperOptional;
import org.skep.vocabulary.ContentId;
import org.skep.vocabulary.InfoHash;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;

/**
 * An index entry (8.1.1). Which fields it needs depends on the message and the service (Tables 7-1
 * to 7-3). The last three are extensions that only a reply fills.
 */
public record OverlayContent(
    @Nullable Long version,
    @Nullable String title,
    @JsonProperty("content-id") @Nullable ContentId contentId,
    @JsonProperty("owner-id") @Nullable PeerId ownerId,
    @JsonProperty("overlay-id") @Nullable OverlayId overlayId,
    @JsonProperty("oms-address") @Nullable String omsAddress,
    @JsonProperty("piece-size") @AlsoWritten("fragment-size") @Nullable PieceSize pieceSize,
    @JsonProperty("content-type") @Nullable String contentType,
    @JsonProperty("piece-num") @AlsoWritten("fragment-num") @Nullable Long pieceCount,
    @WrapperOptional @JsonAlias("auth_info") @Nullable ContentAuth auth,
    @Nullable List<ContentFile> files,
    @JsonProperty("desc") @Nullable String description,
    @JsonProperty("multimedia-streaming-session-char") @JsonAlias("mschar")
        @Nullable StreamCharacteristics stream,
    @JsonProperty("latest-fragment") @Nullable Long latestFragment,
    @JsonProperty("info-hash") @Nullable InfoHash infoHash,
    @JsonProperty("torrent-url") @Nullable String torrentUrl) {}
