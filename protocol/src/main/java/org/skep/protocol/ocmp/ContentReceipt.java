package org.skep.protocol.ocmp;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;
import org.skep.vocabulary.ContentId;
import org.skep.vocabulary.InfoHash;

/**
 * The reply to OCMP_CONTENT_REGISTER and OCMP_CONTENT_UPDATE. Tables 7-2 and 7-3 add title and type
 * for streams; an entry that has a torrent gets the last two.
 */
public record ContentReceipt(
    long version,
    @JsonProperty("content-id") ContentId contentId,
    @Nullable String title,
    @JsonProperty("content-type") @Nullable String contentType,
    @JsonProperty("info-hash") @Nullable InfoHash infoHash,
    @JsonProperty("torrent-url") @Nullable String torrentUrl) {}
