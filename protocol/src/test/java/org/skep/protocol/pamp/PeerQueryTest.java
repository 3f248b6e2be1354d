package org.skep.protocol.pamp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.skep.protocol.json.Limits;
import org.skep.protocol.json.MessageReader;
import org.skep.protocol.omp.FragmentRange;
import org.skep.vocabulary.Refusal;

class PeerQueryTest {
  private static final String LIST = "'fragment_list':{'fragment':[4,6]}";
  private static final String RANGE =
      "'fragment_range':{'start_fragment_id':0,'end_fragment_id':2}";

  @ParameterizedTest
  @ValueSource(
      strings = {
        LIST + "," + RANGE,
        "'fragment_list':{" + LIST + "}," + RANGE,
        "'fragment_list':{" + LIST + "," + RANGE + "}",
        "'fragment':[4,6],'start_fragment_id':0,'end_fragment_id':2"
      })
  void findsTheFragmentsWhereverTheyStand(String fields) {
    PeerQueryCondition condition = read(fields);

    assertThat(condition.list().orElseThrow().fragments()).containsExactly(4L, 6L);
    assertThat(condition.range()).contains(new FragmentRange(0, 2));
  }

  @Test
  void aRangeInsideAListIsNoList() {
    assertThat(read("'fragment_list':{" + RANGE + "}").list()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'fragment_list':{'fragment':[1]," + LIST + "}",
        "'fragment_list':{" + RANGE + "},'start_fragment_id':1,'end_fragment_id':2"
      })
  void refusesTwoThatDisagree(String fields) {
    assertThatThrownBy(() -> read(fields))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("twice");
  }

  private static PeerQueryCondition read(String fields) {
    byte[] body = ("{'peer_query_condition':{" + fields + "}}").replace('\'', '"').getBytes(UTF_8);
    return new MessageReader(Limits.DEFAULT).read(body, PeerQuery.class).condition();
  }
}
