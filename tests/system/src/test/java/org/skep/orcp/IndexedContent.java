package org.skep.orcp;

import java.net.URI;
import org.skep.bittorrent.TestTorrent;
import org.skep.harness.Http;
import org.skep.omp.TestOverlay;
import org.skep.pamp.Pams;

/** An index entry of 20,000 bytes, and its overlay. */
record IndexedContent(Pams pams, String path, String indexUrl) {
  static IndexedContent on(TestOverlay overlay, Http owner, URI server) {
    String path = TestTorrent.entryOn(overlay).register(owner);
    return new IndexedContent(new Pams(overlay.id()), path, server + path);
  }

  TestOverlay overlay() {
    return pams.overlay();
  }

  String adminPath() {
    return path.replace("/ixs/", "/admin/contents/");
  }
}
