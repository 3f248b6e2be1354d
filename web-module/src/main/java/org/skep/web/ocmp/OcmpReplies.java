package org.skep.web.ocmp;

import org.jspecify.annotations.Nullable;
import org.skep.ejb.content.ContentView;
import org.skep.persistence.access.AccessRule;
import org.skep.persistence.content.Content;
import org.skep.persistence.content.ContentDraft;
import org.skep.persistence.content.ContentKind;
import org.skep.persistence.content.StreamSession;
import org.skep.protocol.ocmp.ContentAuth;
import org.skep.protocol.ocmp.ContentFile;
import org.skep.protocol.ocmp.ContentReceipt;
import org.skep.protocol.ocmp.ContentSummary;
import org.skep.protocol.ocmp.FragmentHash;
import org.skep.protocol.ocmp.OverlayContent;
import org.skep.protocol.ocmp.PieceSize;
import org.skep.protocol.ocmp.StreamCharacteristics;
import org.skep.vocabulary.torrent.IndexedFile;
import org.skep.web.http.Exchange;

/** Writes the model as OCMP's elements. */
final class OcmpReplies {
  private OcmpReplies() {}

  static ContentReceipt receipt(Content entry, ContentDraft draft, Exchange exchange) {
    return new ContentReceipt(
        entry.version(),
        entry.id(),
        entry.title(),
        entry.contentType().orElse(null),
        entry.infoHash().orElse(null),
        torrentUrl(entry, exchange),
        entry.whyNoTorrent(draft.files()).orElse(null));
  }

  static ContentSummary summary(Content entry) {
    return new ContentSummary(
        entry.version(), entry.title(), entry.id(), entry.ownerLabel(), entry.overlay());
  }

  static OverlayContent content(ContentView view, Exchange exchange) {
    Content entry = view.entry();
    return new OverlayContent(
        entry.version(),
        entry.title(),
        entry.id(),
        entry.ownerLabel(),
        entry.overlay(),
        entry.omsAddress(),
        entry.fragmentKib().map(kib -> new PieceSize(Math.toIntExact(kib))).orElse(null),
        entry.contentType().orElse(null),
        entry.fragmentCount(),
        new ContentAuth(closed(view.access()), null),
        entry.service() == ContentKind.FILE
            ? view.files().stream().map(OcmpReplies::file).toList()
            : null,
        entry.description().orElse(null),
        entry.session().map(OcmpReplies::stream).orElse(null),
        view.latestFragment().orElse(null),
        entry.infoHash().orElse(null),
        torrentUrl(entry, exchange));
  }

  private static @Nullable String torrentUrl(Content entry, Exchange exchange) {
    return entry.infoHash().isPresent()
        ? exchange.url("ixs/" + entry.id() + "/torrent").toString()
        : null;
  }

  private static ContentFile file(IndexedFile file) {
    return new ContentFile(
        file.path(),
        file.name(),
        file.statedSize(),
        file.bytes(),
        file.hashes().stream().map(h -> new FragmentHash(h.fragmentId(), h.hash())).toList());
  }

  private static StreamCharacteristics stream(StreamSession session) {
    return new StreamCharacteristics(
        session.start().date(),
        session.start().time(),
        session.start().gmtHours(),
        session.cadence().seconds(),
        session.cadence().frames(),
        session.cadence().frameRate(),
        session.bitRate().orElse(null),
        session.encoding().orElse(null));
  }

  private static ContentAuth.Closed closed(AccessRule.Mode mode) {
    return switch (mode) {
      case OPEN -> ContentAuth.Closed.NO;
      case LISTED -> ContentAuth.Closed.YES;
      case KEYED -> ContentAuth.Closed.KEY;
    };
  }
}
