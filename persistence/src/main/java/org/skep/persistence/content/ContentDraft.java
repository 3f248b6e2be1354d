package org.skep.persistence.content;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.skep.persistence.access.AccessRule;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Text;
import org.skep.vocabulary.torrent.IndexedFile;

/** What a registration or an update says. The entry decides which parts it must have. */
public record ContentDraft(
    Optional<Long> version,
    Optional<String> title,
    Optional<PeerId> ownerLabel,
    Optional<OverlayId> overlay,
    Optional<String> omsAddress,
    Optional<String> contentType,
    Optional<Long> fragmentKib,
    Optional<Long> fragmentCount,
    Optional<String> description,
    AccessRule.Change access,
    List<IndexedFile> files,
    Optional<StreamSession> session) {

  public ContentDraft {
    if (title.filter(String::isBlank).isPresent()) {
      throw Refusal.invalid("title", "must not be empty");
    }
    if (fragmentKib.filter(kib -> kib < 1).isPresent()) {
      throw Refusal.invalid("piece-size", "must be at least 1 KiB");
    }
    Set<List<String>> places = new HashSet<>();
    for (IndexedFile file : files) {
      if (!places.add(file.segments())) {
        throw Refusal.invalid(
            "files", Text.quote(String.join("/", file.segments())) + " is listed twice");
      }
    }
  }
}
