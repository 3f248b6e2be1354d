package org.skep.ejb.traffic;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.skep.ejb.roster.Roster;
import org.skep.persistence.roster.Peer;
import org.skep.persistence.traffic.TrafficFlow;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.SiteName;

/** Says where a peer's downloaded bytes came from. */
final class Attribution {
  private Attribution() {}

  static Map<TrafficFlow, Long> of(TrafficDelta delta, Roster roster) {
    PeerId id = delta.peer().peer();
    Optional<SiteName> target =
        roster
            .find(id)
            .flatMap(Peer::site)
            .or(() -> roster.sites().siteOf(delta.caller().address()));
    List<Peer> senders =
        delta.senders().stream().flatMap(sender -> roster.find(sender).stream()).toList();
    long share = delta.senders().isEmpty() ? 0 : delta.downloaded() / delta.senders().size();
    Map<TrafficFlow, Long> flows = new HashMap<>();
    senders.forEach(
        sender -> flows.merge(new TrafficFlow(sender.site(), target, true), share, Long::sum));
    long rest = delta.downloaded() - share * senders.size();
    if (senders.size() == delta.senders().size() && !senders.isEmpty()) {
      // The remainder of the division goes to the first sender.
      flows.merge(new TrafficFlow(senders.get(0).site(), target, true), rest, Long::sum);
    } else if (rest > 0) {
      flows.put(new TrafficFlow(likelySource(id, target, roster), target, false), rest);
    }
    return flows;
  }

  /**
   * Estimates the source by the steering rules: only the way out is given remote peers, and it
   * prefers the nearest seed.
   */
  private static Optional<SiteName> likelySource(
      PeerId id, Optional<SiteName> target, Roster roster) {
    if (target.flatMap(roster::wayOut).filter(role -> role.peer().equals(id)).isEmpty()) {
      return target;
    }
    return roster.places().stream()
        .filter(site -> !site.equals(target) && roster.seeds(site).findAny().isPresent())
        .min(Comparator.comparingDouble(site -> roster.sites().distance(target, site)))
        .flatMap(Function.identity());
  }
}
