package org.skep.ejb.monitoring;

/** What JMX shows as {@code org.skep:type=Server}. */
public interface StatisticsMXBean {
  long getOverlays();

  long getPeers();

  long getContents();

  long getHybridOverlays();

  long getHybridPeers();

  long getReservations();

  long getLiveEdges();

  long getLostEdges();
}
