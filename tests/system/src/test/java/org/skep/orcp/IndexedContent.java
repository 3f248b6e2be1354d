package org.skep.orcp;

import java.net.URI;
import org.skep.bittorrent.Torrent;
import org.skep.harness.Http;
import org.skep.omp.Overlay;
import org.skep.pamp.Pams;

/** An index entry of 20,000 bytes, and its overlay. */
record IndexedContent(Pams pams, String path, String indexUrl) {
  static IndexedContent on(Overlay overlay, Http owner, URI server) {
    String path = Torrent.entryOn(overlay).register(owner);
    return new IndexedContent(new Pams(overlay.id()), path, server + path);
  }

  Overlay overlay() {
    return pams.overlay();
  }

  String adminPath() {
    return path.replace("/ixs/", "/admin/contents/");
  }
}
