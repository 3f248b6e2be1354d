package org.skep.persistence.reservation;

import java.math.BigDecimal;

/** The five dimensions of an edge's capacity. */
public enum Dimension {
  STORAGE("storage_size", " MiB"),
  UPLINK("uplink_bandwidth", " Mbit/s"),
  DOWNLINK("downlink_bandwidth", " Mbit/s"),
  CONNECTIONS("num_connection", ""),
  OVERLAYS("num_overlay_network", "");

  private final String field;
  private final String unit;

  Dimension(String field, String unit) {
    this.field = field;
    this.unit = unit;
  }

  public String field() {
    return field;
  }

  public String show(BigDecimal amount) {
    return amount.stripTrailingZeros().toPlainString() + unit;
  }
}
