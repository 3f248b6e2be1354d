package org.skep.protocol.ocmp;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One file of an entry (8.1.2).
 *
 * @param path the folder that holds the file, relative, with slashes between its parts
 * @param fileSize KiB by the definition and bytes by the example, so it is kept as sent
 * @param fileBytes an extension: the exact length
 */
public record ContentFile(
    @Nullable String path,
    String filename,
    @JsonProperty("file-size") @Nullable Long fileSize,
    @JsonProperty("file-bytes") @Nullable Long fileBytes,
    List<FragmentHash> hashes) {}
