package org.skep.steering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.skep.wire.ReplyChecks.texts;

import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A content's peers, as the console lists them. */
class MemberListIT extends SteeringTest {

  @BeforeEach
  void join() {
    downloader("drone", NORTH + 1);
    downloader("bee", EAST + 1);
    downloader("worker", NOWHERE + 1);
    downloader("queen", NORTH + 2);
    downloader("absent", NORTH + 3).leave();
  }

  @Test
  void pagesFollowTheOrderOfTheIds() {
    assertThat(listed("limit=3")).containsExactly("bee", "drone", "queen");
    assertThat(listed("limit=3&after=3")).containsExactly("worker");
    assertThat(listed("limit=3&after=6")).isEmpty();
  }

  @Test
  void aSearchMatchesPartOfAnIdAnAddressOrASite() {
    assertThat(listed("q=ee")).containsExactly("bee", "queen");
    assertThat(listed("q=" + NOWHERE)).containsExactly("worker");
    assertThat(listed("q=NOR")).containsExactly("drone", "queen");
    assertThat(listed("q=NOR&limit=1&after=1")).containsExactly("queen");
    assertThat(listed("q=wasp")).isEmpty();
  }

  private List<String> listed(String query) {
    String path = entry.replace("/ixs/", "/admin/contents/") + "/peers?" + query;
    return texts(admin().get(path).expect(200).at("/peers"), "peer_id");
  }
}
