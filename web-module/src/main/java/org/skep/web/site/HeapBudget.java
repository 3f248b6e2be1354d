package org.skep.web.site;

import java.util.HashSet;
import java.util.Set;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.SiteName;
import org.skep.vocabulary.Subnet;

/**
 * Limits the heap that one file's sites may take. A subnet in memory is some fifty times the size
 * of its line in the file, so the limit on the body is not enough. The amounts leave room for the
 * sites being replaced, the reply and the rest of the server.
 */
final class HeapBudget {
  static final int SITE = 1024;
  static final int COST = 1024;
  static final int IPV4_SUBNET = 2048;
  static final int IPV6_SUBNET = 4096;
  private static final int JSON_TOKEN = 256;

  static final long HEAP = Runtime.getRuntime().maxMemory();

  private final Set<SiteName> sites = new HashSet<>();
  private long left = HEAP;

  /** The most names, values and brackets in a JSON file. */
  static long tokens() {
    return HEAP / JSON_TOKEN;
  }

  static Refusal exhausted() {
    return new Refusal(
        Refusal.Kind.TOO_LARGE,
        "body: holds more than fits the server's heap of %s MiB; merge subnets, or raise -Xmx"
            .formatted(HEAP >> 20));
  }

  void takeFor(SiteName site) {
    take(sites.add(site) ? SITE : 0);
  }

  void takeFor(Subnet subnet) {
    take(subnet.value().contains(":") ? IPV6_SUBNET : IPV4_SUBNET);
  }

  void takeForCost() {
    take(COST);
  }

  private void take(int bytes) {
    left -= bytes;
    if (left < 0) {
      throw exhausted();
    }
  }
}
