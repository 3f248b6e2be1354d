package org.skep.engine.membership;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.skep.protocol.omp.Network;
import org.skep.protocol.omp.PeerInformation;
import org.skep.protocol.omp.PeerList;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Port;

class FellowMembersTest {
  private static final Duration PATIENCE = Duration.ofSeconds(60);
  private static final IpAddress MEMBER = new IpAddress("127.0.0.2");

  @Test
  void admitsAnAddressOnceItIsListed() {
    List<PeerInformation> listed = new CopyOnWriteArrayList<>();
    FellowMembers gate = new FellowMembers(() -> PeerList.of(listed));
    assertThat(gate.admits(MEMBER)).succeedsWithin(PATIENCE).isEqualTo(false);

    listed.add(new PeerInformation(new PeerId("new"), new Network(MEMBER, new Port(7000), null)));

    assertThat(gate.admits(MEMBER)).succeedsWithin(PATIENCE).isEqualTo(true);
    assertThat(gate.admits(new IpAddress("127.0.0.3"))).succeedsWithin(PATIENCE).isEqualTo(false);
  }
}
