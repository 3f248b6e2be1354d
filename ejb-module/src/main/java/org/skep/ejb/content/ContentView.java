package org.skep.ejb.content;

import java.util.List;
import java.util.Optional;
import org.skep.persistence.access.AccessRule;
import org.skep.persistence.content.Content;
import org.skep.vocabulary.torrent.IndexedFile;

/**
 * An index entry in full.
 *
 * @param access how access is restricted, by the entry's own rule or by its overlay's
 * @param latestFragment the newest fragment by Annex A, if the stream's session allows it to be
 *     computed
 */
public record ContentView(
    Content entry,
    AccessRule.Mode access,
    List<IndexedFile> files,
    Optional<Long> latestFragment) {}
