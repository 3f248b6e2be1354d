package org.skep.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.skep.harness.Http;
import org.skep.harness.HttpReply;
import org.skep.harness.Served;

/** How long fragment queries and rarest-fragment lists take in one very large overlay. */
final class FragmentsBenchmark implements Benchmark {
  private static final int ROUNDS = 50;
  private static final double TARGET_MILLIS = 100;

  /** The fragments that a query asks for, as a set and as its body. */
  private record Wanted(BitSet fragments, Map<String, ?> condition) {
    static Wanted list(int size, Random random) {
      BitSet fragments = new BitSet();
      random.ints(0, Holdings.FRAGMENTS).distinct().limit(size).forEach(fragments::set);
      return new Wanted(fragments, fragmentList(fragments));
    }

    static Wanted range(int size, Random random) {
      int start = random.nextInt(Holdings.FRAGMENTS - size + 1);
      BitSet fragments = new BitSet();
      fragments.set(start, start + size);
      return new Wanted(
          fragments,
          Map.of(
              "fragment_range",
              Map.of("start_fragment_id", start, "end_fragment_id", start + size - 1)));
    }
  }

  @Override
  public void run(Path work, Results report) throws Exception {
    try (Served server = Benchmarks.serve(Map.of())) {
      Overlay overlay = new Overlay(server.admin());
      long start = System.nanoTime();
      IntStream.range(0, Holdings.PEERS).parallel().forEach(overlay::add);
      report.row("seconds to join, register and report", (System.nanoTime() - start) / 1e9);
      Random random = new Random(1);
      for (int round = 0; round < ROUNDS; round++) {
        for (String protocol : overlay.peersPath.keySet()) {
          overlay.askForHolders(protocol, "list of 20", Wanted.list(20, random));
          overlay.askForHolders(protocol, "range of 100", Wanted.range(100, random));
          overlay.askForWhatNobodyHolds(protocol, "list of 5,000", Wanted.list(5000, random));
          overlay.askForWhatNobodyHolds(protocol, "range of 9,000", Wanted.range(9000, random));
          overlay.askForRarest(protocol);
        }
      }

      report.row("milliseconds", "first", "median", "worst");
      overlay.millis.forEach(
          (label, times) ->
              report.row(
                  label,
                  times.get(0),
                  times.stream().sorted().toList().get(ROUNDS / 2),
                  Collections.max(times)));
      double slowest =
          overlay.millis.values().stream().map(Collections::max).max(Double::compare).orElseThrow();
      report.atMost("milliseconds for the slowest query", slowest, TARGET_MILLIS);
    }
  }

  private static Map<String, ?> fragmentList(BitSet fragments) {
    return Map.of("fragment_list", Map.of("fragment", fragments.stream().toArray()));
  }

  /** The overlay on the server, its model here, and the times of the queries so far. */
  private static final class Overlay {
    private final Holdings holdings = new Holdings();
    private final Map<String, String> peersPath = new TreeMap<>();
    private final Map<String, List<Double>> millis = new LinkedHashMap<>();
    private final Random changes = new Random(2);
    private final Http http;

    Overlay(Http http) {
      this.http = http;
      Map<String, ?> settings = Map.of("expires", 86_400, "pam_conf", Map.of("pam_enabled", true));
      String id =
          http.post("/overlay_networks", settings)
              .expect(200)
              .at("/overlay_network_information/overlay_network_id")
              .asText();
      peersPath.put("OMP", "/overlay_networks/" + id + "/peer");
      peersPath.put("PAMP", "/pams/" + id + "/peer");
    }

    void add(int number) {
      String peer = "peer-" + number;
      http.post(
              peersPath.get("OMP"),
              Map.of("peer_id", peer, "net_info", Map.of("port", 10_000 + number)))
          .expect(200);
      http.post(peersPath.get("PAMP"), Map.of("peer_id", peer, "type", "PEER")).expect(200);
      reportNewFragments(peer, new Random(peer.hashCode() * 0x9E3779B97F4A7C15L));
    }

    void askForHolders(String protocol, String what, Wanted wanted) {
      JsonNode list = timed(protocol, what, wanted.condition());
      holdings.checkHolders(wanted.fragments(), peersIn(list));
    }

    void askForWhatNobodyHolds(String protocol, String what, Wanted wanted) {
      askForHolders(protocol, what + ", held whole by none", wanted);
      assertThat(holdings.holdersOfAll(wanted.fragments())).isZero();
    }

    void askForRarest(String protocol) {
      JsonNode list = timed(protocol, "rarest fragments", Map.of());
      List<Integer> rarest =
          list.at("/fragment_list/fragment").valueStream().map(JsonNode::asInt).toList();
      holdings.checkRarest(peersIn(list), rarest);
    }

    /** A report comes before each query, so that no answer can be an earlier one. */
    private JsonNode timed(String protocol, String what, Map<String, ?> condition) {
      reportNewFragments("peer-" + changes.nextInt(Holdings.PEERS), changes);
      long start = System.nanoTime();
      HttpReply reply = http.get(peersPath.get(protocol), condition);
      double elapsed = (System.nanoTime() - start) / 1e6;
      millis.computeIfAbsent(protocol + " " + what, first -> new ArrayList<>()).add(elapsed);
      return reply.expect(200).at("/peer_list");
    }

    private void reportNewFragments(String peer, Random random) {
      Map<String, ?> status = Map.of("dynamic_status", fragmentList(holdings.draw(peer, random)));
      http.put(peersPath.get("PAMP") + "/" + peer, status).expect(200);
    }

    private static List<String> peersIn(JsonNode list) {
      return list.path("peers").valueStream().map(JsonNode::asText).toList();
    }
  }
}
