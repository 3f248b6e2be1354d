package org.skep.ejb.content;

import java.util.List;
import java.util.Optional;
import org.skep.persistence.access.AccessRule;
import org.skep.persistence.content.Content;
import org.skep.vocabulary.torrent.IndexedFile;

/**
 * An index entry in full.
 *
 * @param access how it is closed, by its own rule or by its overlay's
 * @param latestFragment Annex A, for a stream that says enough to tell
 */
public record ContentView(
    Content entry,
    AccessRule.Mode access,
    List<IndexedFile> files,
    Optional<Long> latestFragment) {}
