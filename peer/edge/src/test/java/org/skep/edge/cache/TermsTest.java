package org.skep.edge.cache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.skep.protocol.orcp.Leave;

class TermsTest {
  @Test
  void aForeignOverlayTakesOnlyTheConditionsThatAnEdgeCanJudge() {
    Terms.refuseConditionsOnSwarm(new Leave(BigDecimal.ONE, BigDecimal.TEN, null, null, false));

    assertThat(
            List.of(
                new Leave(null, null, 2L, null, null),
                new Leave(null, null, null, BigDecimal.ONE, null),
                new Leave(null, null, null, null, true)))
        .allSatisfy(
            leave ->
                assertThatThrownBy(() -> Terms.refuseConditionsOnSwarm(leave))
                    .hasMessageContaining("another server"));
  }
}
