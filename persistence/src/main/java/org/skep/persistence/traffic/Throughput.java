package org.skep.persistence.traffic;

import org.skep.persistence.activity.Amounts;

/**
 * Bytes that peers have reported: sent by ordinary peers, sent by edges, and received by anyone.
 */
public record Throughput(long fromPeers, long fromEdges, long downloaded) {
  public static final Throughput NONE = new Throughput(0, 0, 0);

  public Throughput plus(Throughput more) {
    return new Throughput(
        Amounts.plus(fromPeers, more.fromPeers),
        Amounts.plus(fromEdges, more.fromEdges),
        Amounts.plus(downloaded, more.downloaded));
  }
}
