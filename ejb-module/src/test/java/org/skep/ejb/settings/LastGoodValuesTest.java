package org.skep.ejb.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class LastGoodValuesTest {
  private final LastGoodValues values = new LastGoodValues();

  @Test
  void aBadChangeLeavesTheLastGoodValueInForceUntilItIsCorrected() {
    values.read(Settings.MAX_PEERS, "20");

    assertThat(values.read(Settings.MAX_PEERS, "many")).isEqualTo(20);
    assertThat(values.read(Settings.MAX_PEERS, "-1")).isEqualTo(20);
    assertThat(values.refused()).isOne();
    assertThat(values.read(Settings.MAX_PEERS, "30")).isEqualTo(30);
    assertThat(values.refused()).isZero();
  }

  @Test
  void aBadFirstValueIsRefusedByName() {
    assertThatThrownBy(() -> values.read(Settings.MAX_PEERS, "many"))
        .hasMessageContaining("skep.limits.peers");
  }
}
