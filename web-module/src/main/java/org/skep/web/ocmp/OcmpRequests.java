package org.skep.web.ocmp;

import static java.util.Objects.requireNonNullElse;
import static java.util.Optional.ofNullable;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.skep.persistence.access.AccessRule;
import org.skep.persistence.content.ContentCriteria;
import org.skep.persistence.content.ContentDraft;
import org.skep.persistence.content.StreamSession;
import org.skep.protocol.ocmp.ContentAuth;
import org.skep.protocol.ocmp.ContentFile;
import org.skep.protocol.ocmp.ContentQuery;
import org.skep.protocol.ocmp.OverlayContent;
import org.skep.protocol.ocmp.StreamCharacteristics;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.torrent.IndexedFile;

/** Turns OCMP's elements into the model's terms. */
final class OcmpRequests {
  private OcmpRequests() {}

  static ContentDraft draft(OverlayContent content) {
    List<ContentFile> files = requireNonNullElse(content.files(), List.of());
    return new ContentDraft(
        ofNullable(content.version()),
        ofNullable(content.title()),
        ofNullable(content.ownerId()),
        ofNullable(content.overlayId()),
        ofNullable(content.omsAddress()),
        ofNullable(content.contentType()).filter(type -> !type.isBlank()),
        ofNullable(content.pieceSize()).map(size -> size.value().longValue()),
        ofNullable(content.pieceCount()),
        ofNullable(content.description()),
        ofNullable(content.auth()).map(OcmpRequests::access).orElse(AccessRule.Change.NONE),
        IntStream.range(0, files.size())
            .mapToObj(i -> file("files[" + i + "]", files.get(i)))
            .toList(),
        ofNullable(content.stream()).map(OcmpRequests::session));
  }

  static ContentCriteria criteria(ContentQuery query) {
    return new ContentCriteria(
        ofNullable(query.contentId()),
        ofNullable(query.title()),
        ofNullable(query.ownerId()),
        ofNullable(query.overlayId()));
  }

  private static IndexedFile file(String field, ContentFile file) {
    long statedSize =
        ofNullable(file.fileSize())
            .or(() -> ofNullable(file.fileBytes()))
            .orElseThrow(() -> Refusal.missing(field + ".file-size"));
    List<IndexedFile.Hash> hashes =
        file.hashes().stream().map(h -> new IndexedFile.Hash(h.fragmentId(), h.hash())).toList();
    String path = requireNonNullElse(file.path(), "");
    return Refusal.naming(
        field, () -> new IndexedFile(path, file.filename(), statedSize, file.fileBytes(), hashes));
  }

  private static StreamSession session(StreamCharacteristics stream) {
    return new StreamSession(
        new StreamSession.Start(stream.initDate(), stream.initTime(), stream.gmt()),
        new StreamSession.Cadence(
            stream.keyFrameSeconds(), stream.keyFrameFrames(), stream.frameRate()),
        stream.bitrate(),
        stream.encoding());
  }

  private static AccessRule.Change access(ContentAuth auth) {
    return new AccessRule.Change(
        ofNullable(auth.closed()).map(OcmpRequests::mode),
        ofNullable(auth.key()),
        Optional.empty());
  }

  private static AccessRule.Mode mode(ContentAuth.Closed closed) {
    return switch (closed) {
      case NO -> AccessRule.Mode.OPEN;
      case YES -> AccessRule.Mode.LISTED;
      case KEY -> AccessRule.Mode.KEYED;
    };
  }
}
