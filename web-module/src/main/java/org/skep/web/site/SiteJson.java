package org.skep.web.site;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.skep.persistence.site.Site;
import org.skep.persistence.site.SiteMap;
import org.skep.persistence.site.SiteMapBuilder;
import org.skep.protocol.json.Limits;
import org.skep.protocol.json.MessageReader;
import org.skep.protocol.site.SiteList;
import org.skep.vocabulary.Refusal;

/** Reads sites from JSON: Skep's own list, or ALTO's maps. */
final class SiteJson {
  private final Limits limits;

  SiteJson(Limits limits) {
    this.limits = limits;
  }

  UnaryOperator<SiteMap> read(String text) {
    JsonNode body = tree(text);
    AltoMaps alto = AltoMaps.in(body, limits);
    boolean own =
        AltoMaps.member(body, "sites").filter(it -> it.isArray() || alto.isEmpty()).isPresent();
    if (own && alto.isEmpty()) {
      SiteMap map = map(new MessageReader(limits).read(text.getBytes(UTF_8), SiteList.class));
      return current -> map;
    }
    if (own || alto.isEmpty()) {
      throw Refusal.invalid(
          "body", "must hold either \"sites\", or ALTO's \"network-map\", \"cost-map\" or both");
    }
    return alto.change();
  }

  private static SiteMap map(SiteList list) {
    SiteMapBuilder map = SiteMap.builder();
    for (int i = 0; i < list.sites().size(); i++) {
      SiteList.Entry entry = list.sites().get(i);
      Site site = new Site(entry.name(), Optional.ofNullable(entry.region()), entry.subnets());
      Refusal.naming("sites[" + i + "]", () -> map.site(site));
    }
    for (int i = 0; i < list.costs().size(); i++) {
      SiteList.Cost given = list.costs().get(i);
      Refusal.naming(
          "costs[" + i + "]", () -> map.cost(given.from(), given.to(), given.cost().doubleValue()));
    }
    return map.build();
  }

  /** ALTO uses names as keys, which no message record can describe. */
  private JsonNode tree(String text) {
    JsonFactory json =
        JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .streamReadConstraints(
                StreamReadConstraints.builder().maxNestingDepth(limits.nesting()).build())
            .build();
    try {
      return JsonMapper.builder(json)
          .enable(DeserializationFeature.FAIL_ON_READING_DUP_TREE_KEY)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build()
          .readTree(text);
    } catch (MismatchedInputException e) {
      throw Refusal.invalid("body", "repeats a name, or goes on after its end," + at(e));
    } catch (JsonProcessingException e) {
      throw Refusal.invalid("body", "is not valid JSON, or is nested too deep," + at(e));
    }
  }

  private static String at(JsonProcessingException failure) {
    JsonLocation place = failure.getLocation();
    return place == null
        ? " somewhere"
        : " at line " + place.getLineNr() + ", column " + place.getColumnNr();
  }
}
