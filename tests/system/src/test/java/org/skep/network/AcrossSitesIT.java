package org.skep.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestInstance.Lifecycle;
import org.junit.jupiter.api.io.TempDir;
import org.skep.access.TestToken;
import org.skep.cli.publish.Published;
import org.skep.edge.Handshake;
import org.skep.harness.OwnServer;
import org.skep.harness.Served;
import org.skep.interop.Aria2;
import org.skep.interop.Cli;
import org.skep.interop.RunningPeer;
import org.skep.protocol.admin.MemberList;
import org.skep.protocol.json.Limits;
import org.skep.protocol.json.MessageReader;
import org.skep.vocabulary.Endpoint;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.Port;

/**
 * Delivery between sites on a routed network. On loopback every HTTP call comes from one address,
 * which hides any rule that depends on the caller's site.
 */
@OwnServer
@TestInstance(Lifecycle.PER_CLASS)
class AcrossSitesIT {
  private static final Duration PATIENCE = Duration.ofMinutes(2);
  private static final int BYTES = 4 << 20;

  private final List<Process> seeds = new ArrayList<>();
  private RoutedNetwork network;
  private NetworkSite headquarters;
  private NetworkSite north;
  private NetworkSite south;
  private Machine serverMachine;
  private Served server;
  private URI url;

  @TempDir Path work;

  @BeforeAll
  void start() throws Exception {
    network = RoutedNetwork.create();
    headquarters = network.addSite("headquarters");
    north = network.addSite("north");
    south = network.addSite("south");
    serverMachine = headquarters.addMachine();
    server = serverMachine.serve(Served.PATIENT_WITH_EDGES);
    url = serverMachine.urlOf(server);
    server.admin().put("/admin/sites", network.sitesCsv()).expect(200);
  }

  @AfterEach
  void stopSeeds() {
    seeds.forEach(seed -> seed.destroyForcibly().onExit().join());
    seeds.clear();
  }

  @AfterAll
  void stop() throws Exception {
    try (RoutedNetwork closedLast = network) {
      if (server != null) {
        server.close();
      }
    }
  }

  @Test
  void oneCopyCrossesALimitedLinkAndTheNextComesFromInsideTheBranch() throws Exception {
    int megabitsPerSecond = 4;
    NetworkSite branch = network.addSite("remote");
    branch.limitLink(megabitsPerSecond);
    server.admin().put("/admin/sites", network.sitesCsv()).expect(200);
    Machine first = branch.addMachine();
    Path file = randomFile();
    Published content = skep(serverMachine, server.adminToken()).upload(file);
    long leftBefore = headquarters.bytesOut();
    long start = System.nanoTime();

    seed(first, "", content);
    awaitSeeding(first);
    Duration taken = Duration.ofNanos(System.nanoTime() - start);
    await()
        .atMost(PATIENCE)
        .until(() -> completeMembers(content).contains("remote " + first.address()));
    Machine second = branch.addMachine();
    skep(second, "").run("fetch", content.contentId(), "--out", folderOf(second)).succeeded();

    assertHolds(first, file);
    assertHolds(second, file);
    assertThat(branch.bytesIn()).isBetween((long) BYTES, BYTES * 3L / 2);
    assertThat(headquarters.bytesOut() - leftBefore).isGreaterThan(BYTES);
    assertThat(taken)
        .as("no link is faster than its limit")
        .isGreaterThan(Duration.ofMillis(BYTES * 8L / megabitsPerSecond / 1000));
  }

  @Test
  void closedContentGoesFromASeedToOneAccountOnTwoMachinesInOtherSitesAndToNobodyElse()
      throws Exception {
    Machine seeder = headquarters.addMachine();
    List<Machine> machines = List.of(north.addMachine(), south.addMachine());
    Machine outsider = north.addMachine();
    String account = token("u1");
    Path file = randomFile();
    Published content =
        skep(serverMachine, server.adminToken()).publish(file, "--allow", "seeder,u1");
    copyTo(seeder, file);
    seed(seeder, token("seeder"), content);
    awaitSeeding(seeder);

    for (Machine machine : machines) {
      seed(machine, account, content);
    }

    for (Machine machine : machines) {
      awaitSeeding(machine);
      assertHolds(machine, file);
    }
    await()
        .atMost(PATIENCE)
        .untilAsserted(
            () ->
                assertThat(completeMembers(content))
                    .containsExactlyInAnyOrder(
                        "headquarters " + seeder.address(),
                        "north " + machines.get(0).address(),
                        "south " + machines.get(1).address()));

    Cli.Outcome refused =
        skep(outsider, token("u2")).run("fetch", content.contentId(), "--out", folderOf(outsider));
    assertThat(refused.status()).as(refused.err()).isOne();
    assertThat(refused.err()).contains("403");
    assertThat(folderOf(outsider).resolve(file.getFileName())).doesNotExist();
    for (MemberList.Entry member : members(content)) {
      assertThat(answersAHandshake(member, outsider, content))
          .as("%s answers the outsider", member)
          .isFalse();
    }
    MemberList.Entry origin = memberAt(seeder, content).orElseThrow();
    assertThat(answersAHandshake(origin, machines.get(1), content))
        .as("the seed answers a member's address")
        .isTrue();
  }

  @Test
  void aSeedThatTakesNoConnectionsIsListedAndReachedAtItsRelay() throws Exception {
    Machine hidden = north.addMachine();
    Machine client = south.addMachine();
    // Neither can call the other, so the relay is the only way between them.
    hidden.blockIncomingConnections();
    client.blockIncomingConnections();
    Path file = randomFile();
    Path torrent = work.resolve("image.torrent");
    Published content =
        skep(serverMachine, server.adminToken()).publish(file, "--torrent", torrent);
    copyTo(hidden, file);

    seed(hidden, token("traveller"), content, "--relay");

    awaitSeeding(hidden);
    // The content was not uploaded, so the server's edge takes part only as the relay.
    await()
        .atMost(PATIENCE)
        .until(
            () -> memberAt(serverMachine, content).filter(AcrossSitesIT::isComplete).isPresent());
    assertThat(members(content)).singleElement().matches(member -> !member.edge(), "is no edge");
    long relayedBefore = headquarters.bytesIn();
    try (RunningPeer aria2 = Aria2.start(torrent, client.peer(folderOf(client)))) {
      assertThat(aria2.awaitComplete().folder().resolve(file.getFileName()))
          .hasSameBinaryContentAs(file);
    }
    assertThat(headquarters.bytesIn() - relayedBefore).isGreaterThan(BYTES);
  }

  /** The caller has the info hash and the member's port, and shows no credentials. */
  private static boolean answersAHandshake(
      MemberList.Entry member, Machine caller, Published content) throws IOException {
    int port = caller.forwardTo(member.address().value(), member.port().value());
    try (Handshake handshake =
        new Handshake(
            "127.0.0.1", new Endpoint(new IpAddress("127.0.0.1"), new Port(port)), content)) {
      return handshake.isAnswered();
    }
  }

  private String token(String user) throws IOException {
    return TestToken.issue(server.admin(), user, "peer").secret();
  }

  private void copyTo(Machine machine, Path file) throws IOException {
    Files.copy(file, Files.createDirectories(folderOf(machine)).resolve(file.getFileName()));
  }

  private Optional<MemberList.Entry> memberAt(Machine machine, Published content)
      throws IOException {
    return members(content).stream()
        .filter(member -> member.address().value().equals(machine.address()))
        .findFirst();
  }

  private static boolean isComplete(MemberList.Entry member) {
    return Integer.valueOf(100).equals(member.percent());
  }

  private Path randomFile() throws IOException {
    byte[] bytes = new byte[BYTES];
    new Random(12).nextBytes(bytes);
    return Files.write(work.resolve("image.iso"), bytes);
  }

  /** An empty token is none. */
  private Cli skep(Machine machine, String token) throws IOException {
    return machine.skep(folderOf(machine), url, token);
  }

  private Path folderOf(Machine machine) {
    return work.resolve(machine.address());
  }

  private void seed(Machine machine, String token, Published content, Object... options)
      throws IOException {
    Stream<Object> command =
        Stream.of("fetch", content.contentId(), "--seed", "--out", folderOf(machine));
    seeds.add(skep(machine, token).start(Stream.concat(command, Stream.of(options)).toArray()));
  }

  private void awaitSeeding(Machine machine) {
    Path errors = folderOf(machine).resolve("skep.err");
    await()
        .atMost(PATIENCE)
        .failFast(() -> assertThat(seeds).as(Files.readString(errors)).allMatch(Process::isAlive))
        .untilAsserted(() -> assertThat(errors).content().contains("seeding"));
  }

  private void assertHolds(Machine machine, Path file) {
    assertThat(folderOf(machine).resolve(file.getFileName())).hasSameBinaryContentAs(file);
  }

  /** The site and the address of each member that has all of the content. */
  private List<String> completeMembers(Published content) throws IOException {
    return members(content).stream()
        .filter(AcrossSitesIT::isComplete)
        .map(member -> member.site() + " " + member.address())
        .toList();
  }

  private List<MemberList.Entry> members(Published content) throws IOException {
    byte[] reply =
        server.admin().get("/admin/contents/" + content.contentId() + "/peers").expect(200).bytes();
    return new MessageReader(Limits.DEFAULT).read(reply, MemberList.class).peers();
  }
}
