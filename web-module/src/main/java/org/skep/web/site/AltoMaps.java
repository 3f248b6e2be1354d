package org.skep.web.site;

import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.skep.persistence.site.SiteMap;
import org.skep.persistence.site.SiteMapBuilder;
import org.skep.protocol.json.Limits;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.SiteName;
import org.skep.vocabulary.Subnet;
import org.skep.vocabulary.Text;

/**
 * The network map and the cost map of RFC 7285 (11.2.1.6 and 11.2.3.6). Each PID is a site. A map
 * may come as an ALTO server sent it, as that whole reply under the map's name, or bare.
 */
record AltoMaps(
    Optional<JsonNode> network, Optional<JsonNode> costs, Limits limits, HeapBudget budget) {
  private static final String NETWORK_MAP = "network-map";
  private static final String COST_MAP = "cost-map";

  /** The metrics of RFC 9439 in which more is better. */
  private static final Pattern BENEFIT = Pattern.compile("(tput|bw-).*");

  static AltoMaps in(JsonNode body, Limits limits) {
    Optional<JsonNode> network = unwrapped(body, NETWORK_MAP);
    Optional<JsonNode> costs = unwrapped(body, COST_MAP);
    if (network.isPresent() || costs.isPresent()) {
      checkMetric(body);
      member(body, COST_MAP).ifPresent(AltoMaps::checkMetric);
      return new AltoMaps(network, costs, limits, new HeapBudget());
    }
    Optional<JsonNode> bare = Optional.of(body).filter(JsonNode::isObject);
    if (body.valueStream().anyMatch(AltoMaps::holdsAddresses)) {
      return new AltoMaps(bare, Optional.empty(), limits, new HeapBudget());
    }
    boolean numbers =
        body.valueStream().flatMap(JsonNode::valueStream).anyMatch(JsonNode::isNumber);
    return new AltoMaps(Optional.empty(), bare.filter(it -> numbers), limits, new HeapBudget());
  }

  /** Returns a member of a JSON object, ignoring case and separators in its name. */
  static Optional<JsonNode> member(JsonNode object, String name) {
    List<JsonNode> found =
        object.properties().stream()
            .filter(entry -> fold(entry.getKey()).equals(fold(name)) && !entry.getValue().isNull())
            .map(Map.Entry::getValue)
            .toList();
    if (found.size() > 1) {
      throw Refusal.invalid(name, "is given twice");
    }
    return found.stream().findFirst();
  }

  boolean isEmpty() {
    return network.isEmpty() && costs.isEmpty();
  }

  /** A cost map alone keeps the current sites. */
  UnaryOperator<SiteMap> change() {
    if (network.isEmpty()) {
      return current -> priced(current.withoutCosts());
    }
    SiteMapBuilder sites = SiteMap.builder();
    eachOf(network.get(), NETWORK_MAP, (pid, place) -> addSite(sites, pid, place));
    SiteMap map = priced(sites);
    return current -> map;
  }

  private void addSite(SiteMapBuilder map, Map.Entry<String, JsonNode> pid, String place) {
    SiteName site = site(pid, place);
    budget.takeFor(site);
    map.site(site);
    eachOf(
        pid.getValue(),
        place,
        (family, at) -> {
          JsonNode prefixes = family.getValue();
          if (!isFamily(family.getKey())) {
            throw Refusal.invalid(at, "is not an address type; they are ipv4 and ipv6");
          }
          for (JsonNode prefix :
              prefixes.isArray() || prefixes.isNull() ? prefixes : List.of(prefixes)) {
            Subnet subnet = Refusal.naming(at, () -> new Subnet(textOf(prefix)));
            budget.takeFor(subnet);
            Refusal.naming(at, () -> map.site(site, subnet));
          }
        });
  }

  private SiteMap priced(SiteMapBuilder map) {
    costs.ifPresent(all -> eachOf(all, COST_MAP, (from, place) -> addCosts(map, from, place)));
    return map.build();
  }

  private void addCosts(SiteMapBuilder map, Map.Entry<String, JsonNode> source, String place) {
    SiteName from = site(source, place);
    eachOf(
        source.getValue(),
        place,
        (to, at) -> {
          if (!to.getValue().isNull()) {
            budget.takeForCost();
            Refusal.naming(at, () -> map.cost(from, site(to, at), number(to.getValue())));
          }
        });
  }

  private SiteName site(Map.Entry<String, JsonNode> pid, String place) {
    return Refusal.naming(place, () -> new SiteName(Names.checked(pid.getKey(), limits)));
  }

  private static double number(JsonNode value) {
    String text = textOf(value).strip();
    try {
      // The time to read a number grows with the square of its length.
      if (text.length() > StreamReadConstraints.DEFAULT_MAX_NUM_LEN) {
        throw new NumberFormatException("too long");
      }
      return new BigDecimal(text).doubleValue();
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException("must be a number, but is " + Text.quote(text), e);
    }
  }

  private static String textOf(JsonNode value) {
    return value.isTextual() ? value.textValue() : value.toString();
  }

  private static void eachOf(
      JsonNode object, String place, BiConsumer<Map.Entry<String, JsonNode>, String> action) {
    if (!object.isObject()) {
      throw Refusal.invalid(place, "must be an object");
    }
    object.properties().forEach(it -> action.accept(it, place + "." + Text.printable(it.getKey())));
  }

  private static Optional<JsonNode> unwrapped(JsonNode body, String name) {
    return member(body, name).map(outer -> member(outer, name).orElse(outer));
  }

  private static void checkMetric(JsonNode reply) {
    String metric = reply.at("/meta/cost-type/cost-metric").asText();
    if (BENEFIT.matcher(metric).matches()) {
      throw Refusal.invalid(
          "cost-metric", "must be one in which less is better, but is " + Text.quote(metric));
    }
  }

  private static boolean holdsAddresses(JsonNode pid) {
    return pid.properties().stream().map(Map.Entry::getKey).anyMatch(AltoMaps::isFamily);
  }

  private static boolean isFamily(String name) {
    return name.equalsIgnoreCase("ipv4") || name.equalsIgnoreCase("ipv6");
  }

  private static String fold(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[-_ ]", "");
  }
}
