package org.skep.ejb.monitoring;

/** The groups of routes that requests are counted by. */
public enum RouteGroup {
  OMP,
  PAMP,
  OCMP,
  ORCP,
  HOMP,
  BITTORRENT,
  SYNC,
  ADMIN,
  OTHER;

  /** Returns the group of a path that starts with this segment. */
  public static RouteGroup of(String firstSegment) {
    return switch (firstSegment) {
      case "overlay_networks" -> OMP;
      case "pams" -> PAMP;
      case "ixs" -> OCMP;
      case "oms" -> ORCP;
      case "homs", "peer", "homp-2023", "signal" -> HOMP;
      case "announce", "scrape" -> BITTORRENT;
      case "sync" -> SYNC;
      case "admin" -> ADMIN;
      default -> OTHER;
    };
  }
}
