package org.skep.web.site;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.skep.persistence.site.Site;
import org.skep.persistence.site.SiteMap;
import org.skep.protocol.json.Limits;
import org.skep.protocol.json.MessageWriter;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.SiteName;

/** Whatever a file holds, it is read or refused, and the heap lasts. */
@Tag("small-heap")
class SiteLimitsTest {
  /** The share of the heap that the largest body is of the server's default. */
  private static final int BODY = (int) (HeapBudget.HEAP / 12);

  private static final String HEADER = "subnet,site,remark\n";

  @BeforeAll
  static void theHeapIsSmall() {
    assertThat(HeapBudget.HEAP).as("needs -Xmx64m").isLessThanOrEqualTo(64 << 20);
  }

  @Test
  void asManyIpv4SubnetsAsHaveRoomReplaceAsManyOthers() {
    assertBound(
        (HeapBudget.HEAP - HeapBudget.SITE) / HeapBudget.IPV4_SUBNET,
        "%s",
        "\n",
        n -> "10.%d.%d.%d/32,S".formatted(n >> 16, n >> 8 & 255, n & 255));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"sites": [%s]}       | {"name": "S%d", "subnets": ["2001:db8:%x::/48"]}
          {"network-map": {%s}} | "S%d": {"ipv6": ["2001:db8:%x::/48"]}
          """)
  void soDoSitesOfOneIpv6SubnetEach(String frame, String site) {
    assertBound(
        HeapBudget.HEAP / (HeapBudget.IPV6_SUBNET + HeapBudget.SITE),
        frame,
        ",",
        n -> site.formatted(n, n));
  }

  @Test
  void soDoCosts() {
    int side = (int) Math.sqrt((double) HeapBudget.HEAP / HeapBudget.COST) - 1;

    assertThat(replaced(matrix(side)).givenCosts()).hasSize(side * (side - 1));
    assertTooLarge(matrix(side + 2));
  }

  @ParameterizedTest
  @ValueSource(strings = {"{},", "[],", "1,", "\"a\","})
  void aJsonFileOfTinyValuesIsTooLarge(String value) {
    assertTooLarge("{\"sites\": [], \"other\": [" + filling(value) + "0]}");
  }

  @Test
  void aRowMayHave65536Characters() {
    String start = "10.0.0.0/8,S,";
    String row = start + "x".repeat(65_536 - start.length());

    assertThat(read(HEADER + row + "\n" + row).sites()).hasSize(1);
    assertInvalid(HEADER + row + "x", "line 2: has more than 65536 characters");
  }

  @ParameterizedTest
  @ValueSource(strings = {",", "a,", "\"\n\",", "x", "巣"})
  void aRowAsLongAsTheFileIsRefused(String part) {
    assertInvalid(HEADER + filling(part), "line 2: has more than 65536 characters");
    assertInvalid(filling(part), "must be a header");
  }

  @Test
  void aFullFileOfWideRowsInAnyScriptIsRead() {
    String row = "10.0.0.0/8,巣\u00A0\u200B1," + "x".repeat(1000) + "\n";

    assertThat(read("\uFEFF" + HEADER + filling(row)).sites()).containsExactly(new SiteName("巣 1"));
  }

  @Test
  void aBadByteIsPlacedAfterMillionsOfLines() {
    byte[] file = (filling("a\n") + "\u0081").getBytes(ISO_8859_1);

    assertThatThrownBy(() -> SiteFile.read(file, true, Optional.empty(), Limits.DEFAULT))
        .hasMessageStartingWith("line " + (BODY / 2 + 1) + ": is neither UTF-8");
  }

  @Test
  void aCostOfEndlessDigitsIsNotWorkedOut() {
    String costs = "{\"network-map\": {\"a\": {}}, \"cost-map\": {\"a\": {\"a\": \"0.%s\"}}}";

    assertThat(read(costs.formatted("1".repeat(998))).sites()).hasSize(1);
    assertInvalid(costs.formatted("1".repeat(999)), "must be a number");
    assertInvalid(costs.formatted(filling("1")), "too long");
  }

  private static void assertBound(long most, String frame, String comma, IntFunction<String> item) {
    IntFunction<String> file =
        count ->
            frame.formatted(
                IntStream.range(0, count).mapToObj(item).collect(Collectors.joining(comma)));

    assertThat(replaced(file.apply((int) most)).definitions().stream().map(Site::subnets))
        .flatMap(subnets -> subnets)
        .hasSize((int) most);
    assertTooLarge(file.apply((int) most + 1));
  }

  /** Reads the file while a map as large is in use, and writes what differs, as a server does. */
  private static SiteMap replaced(String file) {
    SiteMap before = read(file.replace('S', 'T'));
    SiteMap after = read(file);
    assertThat(MessageWriter.write(SiteReplies.changes(before, after, false, List.of())))
        .isNotEmpty();
    return after;
  }

  private static String matrix(int side) {
    return "{\"network-map\": %s, \"cost-map\": %s}"
        .formatted(perSite(side, "{}"), perSite(side, perSite(side, "1.5")));
  }

  private static String perSite(int sites, String value) {
    return IntStream.range(0, sites)
        .mapToObj(n -> "\"S" + n + "\":" + value)
        .collect(Collectors.joining(",", "{", "}"));
  }

  private static String filling(String part) {
    return part.repeat(BODY / part.getBytes(UTF_8).length);
  }

  private static void assertTooLarge(String file) {
    assertThatThrownBy(() -> read(file))
        .isInstanceOfSatisfying(
            Refusal.class, it -> assertThat(it.kind()).isEqualTo(Refusal.Kind.TOO_LARGE));
  }

  private static void assertInvalid(String file, String reason) {
    assertThatThrownBy(() -> read(file)).isInstanceOf(Refusal.class).hasMessageContaining(reason);
  }

  private static SiteMap read(String file) {
    return SiteFile.read(file.getBytes(UTF_8), false, Optional.empty(), Limits.DEFAULT)
        .change()
        .apply(SiteMap.EMPTY);
  }
}
