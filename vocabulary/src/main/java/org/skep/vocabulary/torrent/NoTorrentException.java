package org.skep.vocabulary.torrent;

/** An index entry, valid as such, does not say enough to make a torrent. The message says why. */
public final class NoTorrentException extends Exception {
  public NoTorrentException(String reason) {
    super(reason);
  }
}
