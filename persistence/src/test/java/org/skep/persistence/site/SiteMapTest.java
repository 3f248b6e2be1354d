package org.skep.persistence.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Optional;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.RegionName;
import org.skep.vocabulary.SiteName;
import org.skep.vocabulary.Subnet;

class SiteMapTest {
  private static final SiteName HQ = new SiteName("HQ");
  private static final SiteName OSLO = new SiteName("Oslo");
  private static final SiteName LIMA = new SiteName("Lima");
  private static final SiteName PUNE = new SiteName("Pune");
  private static final RegionName EUROPE = new RegionName("Europe");

  private final SiteMapBuilder sites =
      SiteMap.builder()
          .site(HQ, new Subnet("10.0.0.0/8"), new Subnet("2001:db8::/32"))
          .site(OSLO, new Subnet("10.2.0.0/16"), new Subnet("2001:db8:2::/48"))
          .site(LIMA, new Subnet("10.2.0.7/32"))
          .site(PUNE)
          .region(HQ, EUROPE)
          .region(OSLO, EUROPE);

  @ParameterizedTest
  @CsvSource({
    "10.1.0.1, HQ",
    "10.2.255.255, Oslo",
    "10.2.0.7, Lima",
    "::ffff:10.2.0.1, Oslo",
    "2001:db8:1::1, HQ",
    "2001:db8:2::1, Oslo",
    "11.0.0.0,",
    "2001:db9::,"
  })
  void theLongestPrefixWins(String address, String site) {
    assertThat(sites.build().siteOf(new IpAddress(address)))
        .isEqualTo(Optional.ofNullable(site).map(SiteName::new));
  }

  @Test
  void aDefaultRouteCoversItsOwnFamilyAlone() {
    SiteMap map = sites.site(PUNE, new Subnet("0.0.0.0/0")).build();

    assertThat(map.siteOf(new IpAddress("192.0.2.1"))).contains(PUNE);
    assertThat(map.siteOf(new IpAddress("2001:db9::"))).isEmpty();
  }

  @Property(seed = "7285", tries = 200)
  void agreesWithComparingTheBitsOfEverySubnet(
      @ForAll int address,
      @ForAll @Size(max = 12) Set<@IntRange(max = 32) Integer> lengths,
      @ForAll @IntRange(max = 31) int flipped) {
    SiteMapBuilder builder = SiteMap.builder();
    for (int length : lengths) {
      Subnet subnet = new Subnet(dotted(address & mask(length)) + "/" + length);
      builder.site(new SiteName("/" + length), subnet);
    }
    int asked = address ^ (1 << flipped);

    assertThat(builder.build().siteOf(new IpAddress(dotted(asked))))
        .isEqualTo(
            lengths.stream()
                .filter(length -> ((asked ^ address) & mask(length)) == 0)
                .max(Integer::compare)
                .map(length -> new SiteName("/" + length)));
  }

  @Test
  void theOwnRegionIsCheaperThanAnother() {
    SiteMap map = sites.build();

    assertThat(map.cost(HQ, HQ)).isZero();
    assertThat(map.cost(HQ, OSLO)).isPositive().isLessThan(map.cost(HQ, LIMA));
    assertThat(map.cost(LIMA, PUNE)).as("two without a region").isEqualTo(map.cost(HQ, LIMA));
  }

  @Test
  void aRouteLeftOutIsDearerThanAnyThatWasGiven() {
    SiteMap map = sites.cost(HQ, LIMA, 1e15).cost(HQ, HQ, 5).build();

    assertThat(map.cost(HQ, HQ)).isZero();
    assertThat(map.cost(HQ, LIMA)).isEqualTo(1e15);
    assertThat(map.cost(LIMA, HQ)).isGreaterThan(1e15);
    assertThat(map.cost(HQ, OSLO)).isGreaterThan(1e15).isLessThan(map.cost(HQ, PUNE));
  }

  @Test
  void aFactMayBeRepeatedButNotContradicted() {
    SiteMap once = sites.cost(HQ, OSLO, 1).build();

    assertThat(
            sites.site(HQ, new Subnet("10.0.0.0/8")).region(HQ, EUROPE).cost(HQ, OSLO, 1).build())
        .isEqualTo(once);
    assertThatThrownBy(() -> sites.site(OSLO, new Subnet("10.0.0.0/8")))
        .hasMessageContainingAll("10.0.0.0/8", "HQ", "Oslo");
    assertThatThrownBy(() -> sites.region(HQ, new RegionName("Asia")))
        .hasMessageContainingAll("Europe", "Asia");
    assertThatThrownBy(() -> sites.cost(HQ, OSLO, 2)).hasMessageContaining("both 1.0 and 2.0");
  }

  private static int mask(int length) {
    return (int) (-1L << (32 - length));
  }

  private static String dotted(int bits) {
    return "%d.%d.%d.%d".formatted(bits >>> 24, bits >> 16 & 255, bits >> 8 & 255, bits & 255);
  }
}
