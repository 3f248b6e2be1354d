package org.skep.interop;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.skep.protocol.site.SiteChanges;
import org.skep.protocol.site.SiteList;

class SitesCommandIT extends InteropTest {
  @AfterEach
  void clearSites() {
    admin().put("/admin/sites", "subnet,site").expect(200);
  }

  @Test
  void previewsReplacesAndShows() throws Exception {
    Path file = work.resolve("sites.csv");
    Files.writeString(file, "subnet;site;vlan\n10.2.0.0/16;Łódź;7", Charset.forName("cp1250"));
    assertThat(skep.run("sites", file).err()).contains("line 2", "--charset");

    Cli.Outcome dry = skep.run("sites", file, "--charset", "cp1250", "--dry-run").succeeded();

    assertThat(dry.out()).contains("10.2.0.0/16 to Łódź", "Nothing was changed");
    assertThat(dry.err()).contains("columns not read", "vlan");
    assertThat(skep.run("sites", "--json").as(SiteList.class).sites()).isEmpty();

    SiteChanges real = skep.run("sites", file, "--charset=cp1250", "--json").as(SiteChanges.class);

    assertThat(real.added()).hasSize(1);
    assertThat(skep.run("sites").succeeded().out()).containsPattern("10.2.0.0/16 +Łódź");
  }
}
