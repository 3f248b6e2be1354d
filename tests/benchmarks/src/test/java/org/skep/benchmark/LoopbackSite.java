package org.skep.benchmark;

/** A site, which is one /24 of the loopback network. */
record LoopbackSite(String name, String prefix) {
  String address(int host) {
    return prefix + host;
  }

  boolean contains(String address) {
    return address.startsWith(prefix);
  }

  String csvRow() {
    return prefix + "0/24," + name + "\n";
  }
}
