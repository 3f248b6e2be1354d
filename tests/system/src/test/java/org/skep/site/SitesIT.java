package org.skep.site;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import java.nio.charset.Charset;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.skep.harness.Http;
import org.skep.harness.HttpReply;
import org.skep.harness.ServerTest;
import org.skep.protocol.client.SiteClient;
import org.skep.protocol.client.SkepClient;
import org.skep.protocol.site.SiteChanges;
import org.skep.protocol.site.SiteList;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.RegionName;
import org.skep.vocabulary.Role;
import org.skep.vocabulary.Secret;
import org.skep.vocabulary.SiteName;
import org.skep.vocabulary.Subnet;
import org.skep.wire.Race;

class SitesIT extends ServerTest {
  private static final String SITES = "/admin/sites";
  private static final String THREE =
      """
      subnet,site,region
      10.0.0.0/8,Zürich,Europe
      10.2.0.0/16,Oslo,Europe
      2001:db8::/32,Lima,
      """;

  @AfterEach
  void clearSites() {
    put("subnet,site").expect(200);
  }

  @Test
  void looksUpTheLongestPrefixAsSoonAsTheSitesAreSet() {
    assertThat(siteOf("10.2.3.4")).isNull();

    put(THREE).expect(200);

    assertThat(siteOf("10.2.3.4")).isEqualTo("Oslo");
    assertThat(siteOf("10.3.3.4")).isEqualTo("Zürich");
    assertThat(siteOf("2001:db8::1")).isEqualTo("Lima");
    assertThat(admin().get(SITES + "/lookup?address=192.0.2.1").text())
        .isEqualTo("{\"site\":null}");
    assertThat(admin().get(SITES + "/lookup?address=x").expect(400).text()).contains("address");
    admin().get(SITES + "/lookup").expect(400);
  }

  @Test
  void aViewerReadsAndOnlyAnAdministratorChanges() {
    Http viewer = user("site-viewer", Role.VIEWER);
    Http publisher = user("site-publisher", Role.PUBLISHER);

    viewer.get(SITES).expect(200);
    viewer.get(SITES + "/lookup?address=10.0.0.1").expect(200);
    viewer.put(SITES, THREE).expect(403);
    viewer.put(SITES + "?dry-run=true", THREE).expect(403);
    publisher.get(SITES).expect(403);
    publisher.get(SITES + "/lookup?address=10.0.0.1").expect(403);
    anonymous().put(SITES, THREE).expect(401);
    assertThat(client().list().sites()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "application/x-www-form-urlencoded", "application/json", "csv"})
  void recognisesACsvWhateverItIsCalled(String type) {
    admin().header("Content-Type", type).put(SITES, THREE).expect(200);

    assertThat(siteOf("10.0.0.1")).isEqualTo("Zürich");
  }

  @Test
  void takesTheCharsetFromTheTypeOrTheUrl() {
    Charset cyrillic = Charset.forName("windows-1251");
    byte[] file = "10.0.0.0/8;Київ".getBytes(cyrillic);
    assertThat(put(file).expect(400).text()).contains("line 1", "charset");
    admin().header("Content-Type", "text/csv; charset=none").put(SITES, file).expect(400);

    admin().header("Content-Type", "text/csv; charset=windows-1251").put(SITES, file).expect(200);

    assertThat(siteOf("10.0.0.1")).isEqualTo("Київ");
    assertThat(client().replace(file, cyrillic).moved()).isEmpty();
  }

  @Test
  void aDryRunTellsWhatTheRealOneDoesAndChangesNothing() {
    put(THREE).expect(200);
    SiteList before = client().list();
    byte[] file = "10.0.0.0/8,Zürich,Alps\n10.2.0.0/16,Bergen\n10.9.0.0/16,Bergen".getBytes(UTF_8);

    SiteChanges dry = client().preview(file, null);

    assertThat(client().list()).isEqualTo(before);
    assertThat(dry.dryRun()).isTrue();
    assertThat(dry.added())
        .containsExactly(new SiteChanges.Placed(new Subnet("10.9.0.0/16"), site("Bergen")));
    assertThat(dry.removed())
        .containsExactly(new SiteChanges.Placed(new Subnet("2001:db8::/32"), site("Lima")));
    assertThat(dry.moved())
        .containsExactly(
            new SiteChanges.Moved(new Subnet("10.2.0.0/16"), site("Oslo"), site("Bergen")));
    assertThat(dry.regionsChanged())
        .containsExactly(
            new SiteChanges.Regrouped(
                site("Zürich"), new RegionName("Europe"), new RegionName("Alps")));
    assertThat(client().replace(file, null))
        .usingRecursiveComparison()
        .ignoringFields("dryRun")
        .isEqualTo(dry);
    assertThat(client().siteOf(new IpAddress("10.2.0.1"))).contains(site("Bergen"));
  }

  @Test
  void aRefusedFileChangesNothing() {
    put(THREE).expect(200);
    SiteList before = client().list();

    assertThat(put("10.7.0.0/16,A\n10.300.0.0/16,B").expect(400).text())
        .contains("line 2", "10.300.0.0/16");
    put("").expect(400);
    admin().put(SITES, "{}").expect(400);
    admin().put(SITES, "{\"cost-map\": {\"Oslo\": {\"Rome\": 1}}}").expect(400);

    assertThat(client().list()).isEqualTo(before);
  }

  @Test
  void costsGoOnTopOfTheSitesAndTheListCanBePutBack() {
    put(THREE).expect(200);
    admin().put(SITES, "{\"cost-map\": {\"Oslo\": {\"Lima\": 7.5, \"Zürich\": 10}}}").expect(200);
    SiteList list = client().list();
    assertThat(list.sites()).hasSize(3);
    assertThat(list.costs())
        .extracting(cost -> cost.to().value(), cost -> cost.cost().toPlainString())
        .containsExactly(tuple("Lima", "7.5"), tuple("Zürich", "10"));
    byte[] saved = admin().get(SITES).bytes();

    assertThat(put("subnet,site").expect(200).at("/costs-changed").asInt()).isEqualTo(2);
    assertThat(client().list()).isEqualTo(new SiteList(List.of(), List.of()));
    admin().put(SITES, saved).expect(200);

    assertThat(client().list()).isEqualTo(list);
  }

  @Test
  void concurrentReplacementsTakeTurns() {
    List<HttpReply> replies =
        Race.of(6, n -> put("10.%d.0.0/16,S%<d\n10.99.0.0/16,S%<d".formatted(n)));

    assertThat(replies)
        .extracting(reply -> reply.expect(200).at("/moved").size())
        .containsExactlyInAnyOrder(0, 1, 1, 1, 1, 1);
    assertThat(client().list().sites())
        .singleElement()
        .satisfies(site -> assertThat(site.subnets()).hasSize(2));
  }

  @Test
  void followsAChangeByAnotherNode() throws SQLException {
    put(THREE).expect(200);
    assertThat(siteOf("10.2.0.1")).isEqualTo("Oslo");

    try (Connection other = database();
        Statement statement = other.createStatement()) {
      statement.execute(
          "update site set name = 'Bergen' where name = 'Oslo';"
              + " update site_map set revision = revision + 1");
    }

    await().atMost(Duration.ofMinutes(1)).until(() -> "Bergen".equals(siteOf("10.2.0.1")));
  }

  @Test
  void takesAHundredThousandSubnets() {
    String file =
        IntStream.range(0, 100_000)
            .mapToObj(
                n -> "%d.%d.%d.0/24,S%d".formatted(10 + (n >> 16), n >> 8 & 255, n & 255, n / 50))
            .collect(Collectors.joining("\n"));

    assertThat(put(file).expect(200).at("/subnets").asInt()).isEqualTo(100_000);

    assertThat(siteOf("11.134.159.7")).isEqualTo("S1999");
    assertThat(siteOf("11.134.160.7")).isNull();
    assertThat(put(file.replace('S', 'T')).expect(200).at("/moved").size()).isEqualTo(100_000);
  }

  private HttpReply put(Object csv) {
    return admin().header("Content-Type", "text/csv").put(SITES, csv);
  }

  private String siteOf(String address) {
    return admin().get(SITES + "/lookup?address=" + address).expect(200).at("/site").textValue();
  }

  private SiteClient client() {
    return SkepClient.of(base()).withToken(new Secret(adminToken())).sites();
  }

  private static SiteName site(String name) {
    return new SiteName(name);
  }
}
