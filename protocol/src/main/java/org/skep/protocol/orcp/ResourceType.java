package org.skep.protocol.orcp;

/** A cache server or a relay server. */
public enum ResourceType {
  CS,
  RS
}
