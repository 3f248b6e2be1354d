package org.skep.protocol.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.skep.protocol.admin.IssuedToken;
import org.skep.protocol.omp.OverlayInformation;
import org.skep.protocol.omp.OverlayStatus;
import org.skep.protocol.omp.PeerList;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.Role;
import org.skep.vocabulary.Secret;
import org.skep.vocabulary.TokenId;
import org.skep.vocabulary.UserName;

class MessageWriterTest {
  @Test
  void writesBothNamesAndEmptyListsButNoNulls() {
    OverlayStatus status = new OverlayStatus(1, 2, Instant.parse("2030-01-02T03:04:05Z"), null);
    OverlayInformation overlay =
        new OverlayInformation(
            3, new OverlayId("o"), null, null, 120, null, null, status, PeerList.of(List.of()));

    assertThat(written(overlay))
        .isEqualTo(
            "{'version':3,'overlay-network-id':'o','overlay_network_id':'o','expires':120,"
                + "'status':{'num-of-seed':1,'num-of-leech':2,'time-of-start':'2030-01-02T03:04:05Z'},"
                + "'peer_list':{'peer_info':[],'peers':[]}}");
  }

  @Test
  void writesARoleInLowerCaseAndASecretAsItsValue() {
    IssuedToken token =
        new IssuedToken(
            new TokenId("t"), new UserName("n"), Role.EDGE, Instant.EPOCH, new Secret("s"));

    assertThat(written(List.of(token)))
        .isEqualTo(
            "[{'id':'t','name':'n','role':'edge','created':'1970-01-01T00:00:00Z','token':'s'}]");
  }

  private static String written(Object message) {
    return new String(MessageWriter.write(message), UTF_8).replace('"', '\'');
  }
}
