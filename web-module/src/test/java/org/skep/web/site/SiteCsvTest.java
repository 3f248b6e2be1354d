package org.skep.web.site;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.apache.commons.csv.CSVFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.skep.persistence.site.SiteMap;
import org.skep.persistence.site.SiteMapBuilder;
import org.skep.protocol.json.Limits;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.RegionName;
import org.skep.vocabulary.SiteName;
import org.skep.vocabulary.Subnet;

class SiteCsvTest {
  private static final SiteMap OSLO =
      SiteMap.builder().site(new SiteName("Oslo"), new Subnet("10.2.0.0/16")).build();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "10.2.0.0/16,Oslo",
        "Oslo\t10.2.0.0/16\r\n",
        "10.2.0.0;255.255.0.0;Oslo",
        "Oslo|10.2.0.0|16",
        "```csv\nsubnet,site\n------,----\n10.2.0.0/16,Oslo\n```",
        "Our subnets\n01.02.2026\n\n10.2.0.0/16,Oslo",
        "SITE NAME;Subnet (CIDR);Region\rOslo;10.2.0.0/16;\r",
        "sep=:\nsubnet:site\n10.2.0.0/16:Oslo",
        "sep=;\n10.2.0.0/16;Oslo",
        "Subnets, by site;;\nExported;today;\n;;\n;subnet;site\n;;\n;10.2.0.0/16;Oslo;;\n",
        "Scope: 10.0.0.0/8 and more\nsubnet,site\n10.2.0.0/16,Oslo",
        "# subnet,site\n# north\n10.2.0.0/16,Oslo\n#10.3.0.0/16,Closed",
        "Name,Network,Prefix\nOslo,10.2.0.0,/16",
        "Network,CIDR,Site\n10.2.0.0,10.2.0.0/16,Oslo",
        "Subnet Mask,Subnet,Site\n255.255.0.0,10.2.0.0/16,Oslo",
        "subnet,site\n\u00A010.2.0.0/16\u00A0, \"Oslo\u200B\" \n\u001A",
        "subnet,site\n=\"10.2.0.0/16\",Oslo",
        "subnet,site,remark\n10.2.0.0/16,Oslo,\"two\nlines\"",
        "subnet,site\n10.2.0.0/16,Oslo\nsubnet,site\n10.2.0.0/255.255.0.0,OSLO"
      })
  void readsEveryLayoutAlike(String file) {
    assertThat(sites(file.getBytes(UTF_8))).isEqualTo(OSLO);
  }

  @Test
  void readsAnExportOfActiveDirectory() {
    SiteFile file =
        read(
            """
            #TYPE Microsoft.ActiveDirectory.Management.ADReplicationSubnet
            "DistinguishedName","Location","Name","Site"
            "CN=10.2.0.0/16,CN=Subnets,DC=corp","Floor 2","10.2.0.0/16","CN=Oslo\\, Øst,CN=Sites,DC=corp"
            "CN=10.3.0.0/16,CN=Subnets,DC=corp",,"10.3.0.0/16",
            """
                .getBytes(UTF_8));

    assertThat(file.change().apply(SiteMap.EMPTY))
        .isEqualTo(
            SiteMap.builder().site(new SiteName("Oslo, Øst"), new Subnet("10.2.0.0/16")).build());
    assertThat(file.notes())
        .containsExactly(
            "columns not read: \"DistinguishedName\", \"Location\"",
            "subnets left out for having no site: 10.3.0.0/16 (line 4)");
  }

  @ParameterizedTest
  @ValueSource(strings = {"New  York", "New\u00A0York", "New\tYork", "\"New \r\nYork\""})
  void aWrappedOrPaddedNameIsOneLine(String cell) {
    assertThat(sites(("10.0.0.0/8," + cell).getBytes(UTF_8)).sites())
        .containsExactly(new SiteName("New York"));
  }

  @Test
  void pointsOutNamesThatMayBeMistakes() {
    String file = "10.1.0.0/16,Z?rich,Europe\n10.2.0.0/16,Oslo,Europe.\n10.3.0.0/16,Ｏｓｌｏ";

    assertThat(read(file.getBytes(UTF_8)).notes())
        .containsExactly(
            "names that may have lost a letter to an export in ASCII: \"Z?rich\"",
            "names that look alike, and were kept apart: \"Oslo\" and \"Ｏｓｌｏ\"",
            "names that look alike, and were kept apart: \"Europe\" and \"Europe.\"");
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '`',
      delimiter = '~',
      value = {";~Paris, France", "|~Paris, Ile, France", ",~Paris; a; b", ";~A|B|C"})
  void aNameMayHoldAnotherSeparator(String separator, String name) {
    String file = "127.1.0.0/16" + separator + name + "\n127.1.2.0/24" + separator + "Lab\n";

    assertThat(sites(file.getBytes(UTF_8)).sites())
        .containsExactlyInAnyOrder(new SiteName(name), new SiteName("Lab"));
  }

  @Test
  void aHeaderAloneClearsTheSites() {
    assertThat(read("subnet,site".getBytes(UTF_8)).change().apply(OSLO)).isEqualTo(SiteMap.EMPTY);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ~ ~                                                  | body   | is empty
          Our subnets                                          | line 1 | Our subnets
          Our subnets~subnet,town                              | line 2 | subnet,town
          ten,HQ~10.2.0.0/16,Oslo                              | line 1 | ten
          10.1/16,HQ~10.2.0.0/16,Oslo                          | line 1 | 10.1/16
          10.1.0.0/16~10.2.0.0/16,Oslo                         | line 1 | no site
          EU,Oslo,10.2.0.0/16                                  | line 1 | needs a header
          subnet,site,Site~10.2.0.0/16,A,B                     | line 1 | two columns
          subnet,site,x~~10.1.0.0/16,A,"b~c"~10.2.0.0/33,B     | line 5 | 10.2.0.0/33
          subnet,site~10.2.0.0,Oslo                            | line 2 | prefix length
          subnet,site~10.2.0.0/16,                             | line 2 | no site
          subnet,site~,Oslo                                    | line 2 | subnet
          subnet,site~#N/A,Oslo                                | line 2 | #N/A
          subnet,site~10.2.0.0/16,#N/A                         | line 2 | #N/A
          subnet,site~10.2.0.0/16,??                           | line 2 | lost characters
          subnet,site~10.2.0.0/16,Oslo, East                   | line 2 | East
          subnet,site~10.2.0.0/16,"Oslo~10.3.0.0/16,B          | line 2 | never closed
          subnet,site,x~10.2.0.0/16,A,"b~10.3.0.0/16,B,c"      | line 2 | next rows
          subnet,mask,site~10.2.0.0/16,255.0.0.0,A             | line 2 | 10.2.0.0/255.0.0.0
          subnet,mask,site~10.2.0.0/16,24,A                    | line 2 | disagrees
          subnet,site~10.2.0.0/16,A~10.2.0.0/16,B              | line 3 | both site
          10.1.0.0/16,A,North~10.2.0.0/16,A,South              | line 2 | both region
          Name,Site~10.2.0.0/16,"CN=A,,"                       | line 2 | distinguished
          Name,Site~10.2.0.0/16,                               | body   | no site to any
          """)
  void namesTheLineAndTheCause(String lines, String place, String cause) {
    assertThatThrownBy(() -> sites(lines.replace("~", "\r\n").getBytes(UTF_8)))
        .isInstanceOf(Refusal.class)
        .hasMessageStartingWith(place + ":")
        .hasMessageContaining(cause);
  }

  @Test
  void refusesANameThatIsTooLong() {
    assertThatThrownBy(() -> sites(("10.0.0.0/8," + "x".repeat(257)).getBytes(UTF_8)))
        .hasMessageStartingWith("line 1: site: must have at most 256");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Zürich", "São Paulo", "Genève", "Tromsø", "L’Aquila", "Århus"})
  void readsWesternTextAsWindows1252AndSaysSo(String name) {
    SiteFile file = read(("10.0.0.0/8;" + name).getBytes(Charset.forName("windows-1252")));

    assertThat(file.change().apply(SiteMap.EMPTY).sites()).containsExactly(new SiteName(name));
    assertThat(file.notes()).singleElement().asString().contains("Windows-1252");
  }

  @ParameterizedTest
  @CsvSource({
    "Москва, windows-1251",
    "Уфа, windows-1251",
    "Łódź, windows-1250",
    "İzmir, windows-1254",
    "東京, Shift_JIS",
    "Köln, IBM850",
    "Zürich, IBM437"
  })
  void anotherCodePageMustBeNamed(String name, String charset) {
    byte[] file = ("subnet,site\n10.0.0.0/8," + name).getBytes(Charset.forName(charset));

    assertThatThrownBy(() -> sites(file)).hasMessageContainingAll("line 2", "--charset");
    SiteFile named = SiteFile.read(file, true, Optional.of(charset), Limits.DEFAULT);
    assertThat(named.change().apply(SiteMap.EMPTY).sites()).containsExactly(new SiteName(name));
  }

  @Test
  void refusesAWorkbook() {
    assertThatThrownBy(() -> sites("PK\3\4".getBytes(UTF_8))).hasMessageContaining("as CSV");
  }

  record Saving(char separator, String lineEnd, String charset, String mark, List<Integer> order) {}

  @Provide
  Arbitrary<Saving> savings() {
    return Combinators.combine(
            Arbitraries.of(',', ';', '\t', '|'),
            Arbitraries.of("\n", "\r\n", "\r"),
            Arbitraries.of("UTF-8", "UTF-16LE", "UTF-16BE"),
            Arbitraries.of("", "\uFEFF"),
            Arbitraries.shuffle(0, 1, 2))
        .as(Saving::new);
  }

  @Provide
  Arbitrary<List<String>> names() {
    return Arbitraries.strings().withChars("aøж東#,;|\"'\\-").ofMaxLength(8).list().ofMaxSize(6);
  }

  @Property(seed = "4180", tries = 300)
  void readsBackWhatWasSaved(
      @ForAll("savings") Saving saving, @ForAll("names") List<String> names) {
    SiteMapBuilder expected = SiteMap.builder();
    List<List<String>> rows = new ArrayList<>(List.of(List.of("Subnet", "Site", "Region")));
    for (String name : names) {
      List<String> row = List.of("10." + rows.size() + ".0.0/16", name + "s", name + "r");
      rows.add(row);
      SiteName site = new SiteName(row.get(1));
      expected.site(site, new Subnet(row.get(0))).region(site, new RegionName(row.get(2)));
    }
    CSVFormat format = CSVFormat.RFC4180.builder().setDelimiter(saving.separator()).get();
    String text =
        rows.stream()
            .map(row -> format.format(saving.order().stream().map(row::get).toArray()))
            .collect(Collectors.joining(saving.lineEnd(), saving.mark(), ""));

    assertThat(sites(text.getBytes(Charset.forName(saving.charset())))).isEqualTo(expected.build());
  }

  @Provide
  Arbitrary<String> scraps() {
    return Arbitraries.of(
            "subnet",
            "site",
            "name",
            "mask",
            "10.0.0.0",
            "/8",
            "::",
            "CN=",
            "\\",
            "#",
            "\"",
            ",",
            ",",
            ";",
            "\n",
            "\n",
            " ",
            "\0",
            "é",
            "sep=",
            "10.0.0.0/8,",
            "subnet,site\n")
        .list()
        .ofMaxSize(12)
        .map(parts -> String.join("", parts));
  }

  @Property(seed = "4180", tries = 2000)
  void anythingIsReadOrRefused(@ForAll("scraps") String text) {
    try {
      sites(text.getBytes(ISO_8859_1));
    } catch (Refusal e) {
      assertThat(e.reason()).matches("(line \\d+|body): \\P{Cntrl}+");
    }
  }

  private static SiteFile read(byte[] file) {
    return SiteFile.read(file, false, Optional.empty(), Limits.DEFAULT);
  }

  private static SiteMap sites(byte[] file) {
    return read(file).change().apply(SiteMap.EMPTY);
  }
}
