package org.skep.persistence.activity;

/**
 * What a BitTorrent client announces, in bytes.
 *
 * @param uploaded since the client started the torrent, like {@code downloaded}
 */
public record RunningTotals(long uploaded, long downloaded, long left) {}
