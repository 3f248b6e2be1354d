package org.skep.protocol.admin;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skep.vocabulary.ContentId;
import org.skep.vocabulary.InfoHash;
import org.skep.vocabulary.OverlayId;

/** A page of index entries, with their swarms. */
public record ContentList(List<Entry> contents) {

  /** An entry without a torrent has no size and no info hash. */
  public record Entry(
      @JsonProperty("content_id") ContentId id,
      @JsonProperty("overlay_id") OverlayId overlay,
      String title,
      String owner,
      boolean stream,
      boolean closed,
      @Nullable Long bytes,
      long fragments,
      @JsonProperty("info_hash") @Nullable InfoHash infoHash,
      long seeds,
      long leeches) {}
}
