package org.skep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.skep.engine.swarm.SourceSearch;
import org.skep.vocabulary.Endpoint;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.Port;

class HoldupTest {
  private static final List<Endpoint> ONE =
      List.of(new Endpoint(new IpAddress("127.0.0.9"), new Port(6881)));
  private static final List<Endpoint> NONE = List.of();

  @Test
  void eachCauseHasItsOwnWord() {
    assertThat(said(new SourceSearch(0, NONE, NONE, ONE), true))
        .startsWith("damaged: the copy at 127.0.0.9:6881");
    assertThat(said(new SourceSearch(1, NONE, ONE, NONE), true)).startsWith("absent: ");
    assertThat(said(new SourceSearch(0, ONE, NONE, NONE), false))
        .startsWith("refused: turned away by 127.0.0.9:6881");
    assertThat(said(new SourceSearch(0, NONE, ONE, NONE), false)).startsWith("unreachable: ");
    assertThat(said(new SourceSearch(0, NONE, NONE, NONE), false)).startsWith("not yet listed: ");
  }

  @Test
  void aBadCopyIsNotBlamedWhileThereIsAGoodOne() {
    assertThat(Holdup.ofPeers(new SourceSearch(1, NONE, NONE, ONE), true, false).message())
        .startsWith("stalled: ");
  }

  private static String said(SourceSearch search, boolean seedless) {
    return Holdup.ofPeers(search, false, seedless).message();
  }
}
