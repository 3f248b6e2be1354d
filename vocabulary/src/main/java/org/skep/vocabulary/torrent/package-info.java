/** Derives a BitTorrent v1 torrent from the files of an index entry. */
package org.skep.vocabulary.torrent;
