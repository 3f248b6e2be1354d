package org.skep.web.site;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.skep.persistence.site.SiteMap;
import org.skep.persistence.site.SiteMapBuilder;
import org.skep.persistence.site.SitePair;
import org.skep.protocol.json.Limits;
import org.skep.protocol.json.MessageWriter;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.RegionName;
import org.skep.vocabulary.SiteName;
import org.skep.vocabulary.Subnet;

class SiteJsonTest {
  private static final SiteName HQ = new SiteName("hq");
  private static final SiteName OSLO = new SiteName("oslo");
  private static final String NETWORK =
      "{'hq': {'ipv4': ['10.0.0.0/8'], 'ipv6': ['2001:db8::/32']}, 'oslo': {}}";
  private static final String COSTS = "{'hq': {'hq': 1, 'oslo': 2.5}, 'oslo': {'hq': null}}";

  private final SiteMapBuilder sites =
      SiteMap.builder().site(HQ, new Subnet("10.0.0.0/8"), new Subnet("2001:db8::/32")).site(OSLO);

  @ParameterizedTest
  @ValueSource(strings = {"%s", "{'meta': {'vtag': {'tag': '1'}}, 'network-map': %s}"})
  void readsANetworkMap(String form) {
    assertThat(apply(form.formatted(NETWORK), SiteMap.EMPTY)).isEqualTo(sites.build());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'network-map': %s, 'cost-map': %s}",
        "{'Network_Map': {'meta': {}, 'network-map': %s}, 'costMap': {'cost-map': %s},}"
      })
  void readsBothMapsFromOneBody(String form) {
    assertThat(apply(form.formatted(NETWORK, COSTS), SiteMap.EMPTY))
        .isEqualTo(sites.cost(HQ, OSLO, 2.5).build());
  }

  @ParameterizedTest
  @ValueSource(strings = {"%s", "{'cost-map': %s}"})
  void aCostMapAloneReplacesOnlyTheCosts(String form) {
    SiteMap current = sites.region(HQ, new RegionName("Europe")).cost(OSLO, HQ, 9).build();

    SiteMap map = apply(form.formatted(COSTS), current);

    assertThat(map.definitions()).isEqualTo(current.definitions());
    assertThat(map.givenCosts()).isEqualTo(Map.of(new SitePair(HQ, OSLO), 2.5));
  }

  @Test
  void readsItsOwnList() {
    SiteMap map = sites.region(HQ, new RegionName("Europe")).cost(OSLO, HQ, 0.1).build();

    assertThat(apply(new String(MessageWriter.write(SiteReplies.list(map)), UTF_8), SiteMap.EMPTY))
        .isEqualTo(map);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {}                                                  | body: must hold either
          {'sites': [], 'cost-map': {}}                       | body: must hold either
          {'sites': [{'name': 'a', 'subnets': ['x']}]}        | sites[0].subnets[0]: must be
          {'sites': [{'name': 'a'}]                           | body: is not valid JSON
          {'network-map': {'a': {}, 'a': {}}}                 | body: repeats a name
          {'network-map': []}                                 | network-map: must be an object
          {'network-map': {'a': {'ip4': []}}}                 | network-map.a.ip4: is not an address type
          {'network-map': {'a': {'ipv4': ['10.0.0.0/40']}}}   | network-map.a.ipv4: must end in
          {'cost-map': {'hq': {'rome': 1}}}                   | cost-map.hq.rome: there is no site
          {'cost-map': {'hq': {'oslo': -1}}}                  | cost-map.hq.oslo: must be from 0
          {'cost-map': {'hq': {'oslo': 1e999}}}               | cost-map.hq.oslo: must be
          {'cost-map': {'hq': {'oslo': 'far'}}}               | cost-map.hq.oslo: must be a number
          {'meta': {'cost-type': {'cost-metric': 'tput'}}, 'cost-map': {}} | cost-metric: must be
          """)
  void namesThePlaceAndTheCause(String json, String reason) {
    assertThatThrownBy(() -> apply(json, sites.build()))
        .isInstanceOf(Refusal.class)
        .hasMessageStartingWith(reason);
  }

  private static SiteMap apply(String json, SiteMap current) {
    byte[] file = json.replace('\'', '"').getBytes(UTF_8);
    return SiteFile.read(file, false, Optional.empty(), Limits.DEFAULT).change().apply(current);
  }
}
