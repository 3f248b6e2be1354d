package org.skep.web.site;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.skep.persistence.site.Site;
import org.skep.persistence.site.SiteMap;
import org.skep.persistence.site.SiteMapBuilder;
import org.skep.protocol.json.Limits;
import org.skep.protocol.json.MessageReader;
import org.skep.protocol.site.SiteList;
import org.skep.vocabulary.Refusal;

/** Reads sites from JSON: Skep's own list, or ALTO's maps. */
final class SiteJson {
  private static final int LONGEST_STRING = 65_536;

  private final Limits limits;

  SiteJson(Limits limits) {
    this.limits = limits;
  }

  UnaryOperator<SiteMap> read(String text) {
    return alto(text).map(AltoMaps::change).orElseGet(() -> own(text));
  }

  /** Returns empty for Skep's own list, so that the JSON tree is freed before the list is read. */
  private Optional<AltoMaps> alto(String text) {
    JsonNode body = tree(text);
    AltoMaps alto = AltoMaps.in(body, limits);
    boolean own =
        AltoMaps.member(body, "sites").filter(it -> it.isArray() || alto.isEmpty()).isPresent();
    if (own != alto.isEmpty()) {
      throw Refusal.invalid(
          "body", "must hold either \"sites\", or ALTO's \"network-map\", \"cost-map\" or both");
    }
    return own ? Optional.empty() : Optional.of(alto);
  }

  private UnaryOperator<SiteMap> own(String text) {
    SiteMap map = map(new MessageReader(limits).read(text.getBytes(UTF_8), SiteList.class));
    return current -> map;
  }

  private static SiteMap map(SiteList list) {
    SiteMapBuilder map = SiteMap.builder();
    HeapBudget budget = new HeapBudget();
    for (int i = 0; i < list.sites().size(); i++) {
      SiteList.Entry entry = list.sites().get(i);
      budget.takeFor(entry.name());
      entry.subnets().forEach(budget::takeFor);
      Site site = new Site(entry.name(), Optional.ofNullable(entry.region()), entry.subnets());
      Refusal.naming("sites[" + i + "]", () -> map.site(site));
    }
    for (int i = 0; i < list.costs().size(); i++) {
      SiteList.Cost given = list.costs().get(i);
      budget.takeForCost();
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
                StreamReadConstraints.builder()
                    .maxNestingDepth(limits.nesting())
                    .maxStringLength(LONGEST_STRING)
                    .maxTokenCount(HeapBudget.tokens())
                    .build())
            .build();
    JsonMapper mapper =
        JsonMapper.builder(json)
            .enable(DeserializationFeature.FAIL_ON_READING_DUP_TREE_KEY)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();
    try (JsonParser parser = mapper.createParser(text)) {
      return tree(mapper, parser);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static JsonNode tree(JsonMapper mapper, JsonParser parser) throws IOException {
    try {
      return mapper.readTree(parser);
    } catch (StreamConstraintsException e) {
      throw parser.currentTokenCount() > HeapBudget.tokens()
          ? HeapBudget.exhausted()
          : Refusal.invalid(
              "body",
              "is nested too deep, or has a name or value that is too long,"
                  + at(parser.currentLocation()));
    } catch (MismatchedInputException e) {
      throw Refusal.invalid(
          "body", "repeats a name, or goes on after its end," + at(e.getLocation()));
    } catch (JsonProcessingException e) {
      throw Refusal.invalid("body", "is not valid JSON" + at(e.getLocation()));
    }
  }

  private static String at(@Nullable JsonLocation place) {
    return place == null
        ? " somewhere"
        : " at line " + place.getLineNr() + ", column " + place.getColumnNr();
  }
}
