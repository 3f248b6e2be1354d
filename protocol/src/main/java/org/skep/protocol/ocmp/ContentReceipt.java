package org.skep.protocol.ocmp;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;
import org.skep.vocabulary.ContentId;
import org.skep.vocabulary.InfoHash;

/**
 * The reply to OCMP_CONTENT_REGISTER and OCMP_CONTENT_UPDATE. Tables 7-2 and 7-3 add title and type
 * for streams; an entry that has a torrent gets its info hash and URL.
 *
 * @param noTorrent an extension: why an entry of files has no torrent, so that Skep's peers and
 *     edges cannot carry it
 */
public record ContentReceipt(
    long version,
    @JsonProperty("content-id") ContentId contentId,
    @Nullable String title,
    @JsonProperty("content-type") @Nullable String contentType,
    @JsonProperty("info-hash") @Nullable InfoHash infoHash,
    @JsonProperty("torrent-url") @Nullable String torrentUrl,
    @JsonProperty("no-torrent") @Nullable String noTorrent) {
  public ContentReceipt(
      long version,
      ContentId contentId,
      @Nullable String title,
      @Nullable String contentType,
      @Nullable InfoHash infoHash,
      @Nullable String torrentUrl) {
    this(version, contentId, title, contentType, infoHash, torrentUrl, null);
  }
}
