package org.skep.vocabulary;

/** Where a peer accepts connections. */
public record Endpoint(IpAddress address, Port port) {
  @Override
  public String toString() {
    return (address.isV6() ? "[" + address + "]" : address) + ":" + port;
  }
}
