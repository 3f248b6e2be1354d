package org.skep.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.skep.bittorrent.TestTorrent;
import org.skep.console.Browser;
import org.skep.harness.Http;
import org.skep.harness.Served;
import org.skep.omp.TestOverlay;

/** How long each page of the console takes to show its data in a large installation. */
final class ConsoleBenchmark implements Benchmark {
  private static final int ROUNDS = 3;
  private static final double TARGET_MILLIS = 1_000;

  /** Copies of one real entry. A fifth of the peers are in the first, and the rest are spread. */
  private static final String FILL =
      """
      insert into overlay (id, version, owner, owner_label, lease_seconds, activity_enabled,
                           report_interval_seconds, access, listed_ids, created_at)
      select 'o' || n, version, owner, owner_label, 3600, true, 30, access, listed_ids, now()
      from overlay, generate_series(1, 1000) n;
      insert into swarm (overlay_id, owner, registered) select id, owner, true from overlay
      on conflict do nothing;
      insert into content (id, version, service, title, folded_title, owner, owner_label, overlay_id, oms_address,
                           fragment_kib, fragment_count, access, listed_ids, total_bytes, created_at)
      select 'c' || n, version, service, 'image ' || n, 'image ' || n, owner, owner_label, 'o' || n, oms_address,
             fragment_kib, fragment_count, access, listed_ids, total_bytes, now()
      from content, generate_series(1, 1000) n;
      insert into membership (overlay_id, peer_id, door, owner, privileged, address, port, lease_seconds, joined_at, expires_at)
      select 'o' || case when n <= 20000 then 1 else 2 + n % 999 end, 'p' || n, 'OMP', owner, false,
             '10.' || n % 50 || '.' || n / 50 % 250 || '.' || 1 + n / 12500, 7000, 3600, now(), now() + interval '1 hour'
      from (select owner from overlay limit 1) o, generate_series(1, 100000) n;
      insert into peer_activity (overlay_id, peer_id, complete, holds_all, download_counted, left_bytes, uploaded_bytes,
                                 downloaded_bytes, client_uploaded_bytes, client_downloaded_bytes, reported_at,
                                 progressed_at, lease_seconds, expires_at)
      select overlay_id, peer_id, peer_id like '%7', peer_id like '%7', false, case when peer_id like '%7' then 0 else 9000 end,
             0, 11000, 0, 11000, now(), now(), 3600, expires_at
      from membership;
      analyze""";

  /** The text is one that the page shows only with its data. */
  private record Page(String address, String text) {}

  private static final List<Page> PAGES =
      List.of(
          new Page("", "100,000"),
          new Page("content", "image 1"),
          new Page("content/c1", "Why?"),
          new Page("sites", "site-49"),
          new Page("edges", "No edge"),
          new Page("hybrid", "There are none"),
          new Page("tokens", "There are no tokens"),
          new Page("audit", "changed sites"));

  @Override
  public void run(Path work, Results report) throws Exception {
    try (Served server = Benchmarks.serve(Map.of());
        Browser browser = new Browser(server.url())) {
      fill(server, work);
      // No request has warmed anything, and the server meets its data as it would after an upgrade.
      server.restart();
      browser.signIn(server.adminToken());
      report.row("milliseconds", "first", "second", "third");
      double slowest = 0;
      for (Page page : PAGES) {
        List<Double> times =
            Stream.generate(() -> millisToShow(browser, page)).limit(ROUNDS).toList();
        report.row("#/" + page.address(), times.toArray());
        slowest = Math.max(slowest, Collections.max(times));
      }
      report.atMost("milliseconds for the slowest page", slowest, TARGET_MILLIS);
    }
  }

  /** A whole load each time, as from a link. */
  private static double millisToShow(Browser browser, Page page) {
    browser.open("/health/live");
    long start = System.nanoTime();
    browser.open("/console/#/" + page.address()).shows(page.text());
    return (System.nanoTime() - start) / 1e6;
  }

  private static void fill(Served server, Path work) throws IOException, SQLException {
    Http admin = server.admin();
    TestTorrent.entryOn(TestOverlay.open(admin)).with("title", "survey").register(admin);
    String sites =
        IntStream.range(0, 50)
            .mapToObj(n -> "10.%d.0.0/16,site-%d\n".formatted(n, n))
            .collect(Collectors.joining());
    admin
        .header("Content-Type", "text/csv")
        .put("/admin/sites", "subnet,site\n" + sites)
        .expect(200);
    new Gauges(server, work).execute(FILL);
  }
}
