package org.skep.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skep.bittorrent.TestTorrent;
import org.skep.edge.EdgeProcess;
import org.skep.harness.ServerTest;
import org.skep.homp.Hybrid;
import org.skep.identity.IdentityProvider;
import org.skep.interop.Aria2;
import org.skep.interop.Cli;
import org.skep.interop.PeerSetup;
import org.skep.interop.RunningPeer;
import org.skep.omp.TestOverlay;
import org.skep.wire.TestNames;

/** An operator at the console, in a real browser. */
class ConsoleIT extends ServerTest {
  private static final String MARKUP = "<img src=x onerror=alert(1)>";

  @TempDir Path work;
  private Browser browser;

  @BeforeEach
  void openBrowser() {
    browser = new Browser(base());
  }

  @AfterEach
  void closeBrowser() {
    admin().header("Content-Type", "text/csv").put("/admin/sites", "subnet,site\n").expect(200);
    if (browser != null) {
      try (Browser open = browser) {
        assertThat(open.errors()).isEmpty();
      }
    }
  }

  @Test
  void uploadsSitesWatchesADeliveryAndReleasesItsReservation() throws Exception {
    setting("skep.tracker.interval", "2");
    setting("skep.broker.usage-period", "1");
    browser.open("/").shows("Sign in").photograph("sign-in").signIn(adminToken());
    uploadSites();

    String title = "Workstation image 24H2";
    byte[] bytes = new byte[24 << 20];
    new Random(7).nextBytes(bytes);
    Path torrent = work.resolve("image.torrent");
    try (EdgeProcess edge =
        EdgeProcess.start(work.resolve("edge"), base(), adminToken(), "--bind", "127.20.0.1")) {
      Cli.of(work, base(), adminToken())
          .upload(
              Files.write(work.resolve("image.wim"), bytes),
              "--title",
              title,
              "--torrent",
              torrent);
      browser.click("Content").type("q", title + "\n").click(title).shows("Headquarters", "1 of 1");
      watchDelivery(torrent, title);

      browser.click("Edges").shows("in service").photograph("edges");
      browser.open("/console/#/edges/" + edge.id()).shows("upload").photograph("edge");
      browser.click("Drain").confirm().shows("draining");
      browser.click("Release").click("Cancel").shows("upload");
      browser.click("Release").confirm().shows("There are no reservations.");
    }
    browser.click("Overview").shows("Needs attention", "is out of service");
    browser
        .click("Content")
        .type("q", title + "\n")
        .click(title)
        .click("Unpublish")
        .confirm()
        .shows("is unpublished");
    browser.click("Audit").shows("removed content", "changed sites").photograph("audit");
  }

  @Test
  void showsTheFirstTenSitesOfAContentUntilAskedForTheRest() {
    TestOverlay overlay = TestOverlay.open(admin());
    String entry = TestTorrent.entryOn(overlay).register(admin());
    StringBuilder sites = new StringBuilder("subnet,site\n");
    for (int n = 0; n < 12; n++) {
      sites.append("127.23.%d.0/24,branch-%d\n".formatted(n, n));
      overlay.join(anonymous().from("127.23." + n + ".1"), "desk-" + n).expect(200);
    }
    admin().header("Content-Type", "text/csv").put("/admin/sites", sites.toString()).expect(200);
    String rows = "[data-key='Progress by site'] tbody tr";

    browser.signIn(adminToken()).open(entry.replace("/ixs/", "/console/#/content/")).shows("Why?");
    assertThat(browser.count(rows)).isEqualTo(10);

    browser.click("Show 2 more").eventually(() -> assertThat(browser.count(rows)).isEqualTo(12));
    admin().delete(overlay.path()).expect(200);
  }

  @Test
  void drawsATreeWithItsPartitionsAndLoopsAndShowsMarkupAsText() {
    Hybrid hive = Hybrid.open(admin());
    String title = TestNames.unique(MARKUP);
    hive.modify(admin(), "royal", "'title': '" + title + "'").expect(200);
    Map<String, List<String>> links = new LinkedHashMap<>();
    links.put("studio", List.of("oslo", "lyon"));
    links.put("oslo", List.of("studio", "lyon", "bergen"));
    links.put("lyon", List.of("studio", "oslo", "<b>nice"));
    links.put("bergen", List.of("oslo"));
    links.put("<b>nice", List.of("lyon"));
    links.put("pune", List.of("goa"));
    links.put("goa", List.of("pune"));
    links.keySet().forEach(peer -> hive.join(anonymous(), peer).expect(200));
    links.forEach((peer, primary) -> hive.report(anonymous(), peer, primary).expect(200));

    browser
        .signIn(adminToken())
        .click("Hybrid overlays")
        .type("q", title + "\n")
        .shows(title)
        .photograph("hybrids");
    browser.click(title).shows("partitioned", "has a loop", "<b>nice").photograph("hybrid");

    assertThat(browser.count(".tree circle")).isEqualTo(7);
    assertThat(browser.count(".tree .apart")).isEqualTo(2);
    assertThat(browser.count(".tree .loop")).isOne();
    assertThat(browser.count("main img, main b")).isZero();
  }

  @Test
  void anAdminMakesATokenWithWhichAViewerSeesAndCannotChange() {
    String name = TestNames.unique("auditor");
    browser
        .signIn(adminToken())
        .click("Tokens")
        .type("name", name)
        .type("role", "viewer")
        .click("Create")
        .shows("Copy it now");
    String token = (String) browser.evaluate("document.querySelector('dialog code').textContent");
    browser.click("Close").shows(name).photograph("tokens");
    assertThat(browser.evaluate("document.cookie")).isEqualTo("");

    browser
        .click("Sign out")
        .shows("With a token")
        .signIn(token)
        .click("Tokens")
        .shows(name + " (read-only)", "Service class");

    assertThat(browser.text()).doesNotContain("Revoke", "Create ");
  }

  @Test
  void signsInThroughTheIdentityProvider() throws IOException {
    try (IdentityProvider provider = new IdentityProvider()) {
      provider.configure(this::setting);
      provider.signInAs("console", "skep-viewer");
      setting("skep.oidc.client-id", "console");

      browser.open("/").click("Single sign-on").shows("ada (read-only)", "Throughput");
    }
  }

  private void uploadSites() throws IOException {
    Path csv =
        Files.writeString(
            work.resolve("sites.csv"),
            "subnet;site;region\n127.20.0.0/16;Headquarters;Europe\n127.21.0.0/16;Oslo;Europe\n127.22.0.0/16;Pune;Asia\n");
    browser
        .click("Sites")
        .type("file", csv.toString())
        .click("Preview")
        .shows("3 sites with 3 subnets", "added");
    assertThat(admin().get("/admin/sites").at("/sites")).isEmpty();
    browser.photograph("sites-preview").confirm().shows("The sites are replaced.");
    browser.type("address", "127.22.3.4\n").shows("127.22.3.4 is in Pune.");
  }

  private void watchDelivery(Path torrent, String title) throws Exception {
    List<RunningPeer> peers = new ArrayList<>();
    try {
      for (String address :
          List.of("127.21.0.1", "127.21.0.2", "127.21.0.3", "127.22.0.1", "127.22.0.2")) {
        peers.add(Aria2.start(torrent, PeerSetup.in(work.resolve(address), address)));
      }
      browser.shows("3 of 3", "2 of 2").photograph("content");
      browser.click("Why?").shows("Its standing is").photograph("explanation").click("Close");
      browser.click("Sites").shows("inside the site", "estimated").photograph("sites");
      browser.click("Overview").shows("Kept inside sites").photograph("overview");
      assertThat(browser.count("canvas")).isOne();
      browser
          .click("Content")
          .type("q", title + "\n")
          .shows(title)
          .photograph("contents")
          .click(title);
      browser.shows("Progress by site").type("q", "127.22.0.2\n");
      browser.eventually(() -> assertThat(browser.count("button.danger")).isEqualTo(3));
      browser.click("Evict").confirm().shows("The peer is evicted.");
    } finally {
      peers.forEach(RunningPeer::close);
    }
  }
}
