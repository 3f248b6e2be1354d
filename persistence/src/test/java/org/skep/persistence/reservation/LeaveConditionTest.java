package org.skep.persistence.reservation;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LeaveConditionTest {
  @ParameterizedTest
  @CsvSource({
    "2,,1,0,false",
    "2,,2,9,true",
    ",0.5,1,2,false",
    ",0.5,2,2,true",
    ",50,1,2,false",
    ",50,2,2,true",
    ",1,5,1,false",
    ",1,5,0,true",
    ",0.5,0,0,false",
    "9,0.1,1,1,true",
    ",,9,0,false"
  })
  void theSwarmMeetsItBySeedersOrByRate(
      Long seeders, BigDecimal rate, long seeds, long leeches, boolean met) {
    LeaveCondition condition = new LeaveCondition(null, null, seeders, rate, null);

    assertThat(condition.isMetBy(new LeaveCondition.Others(seeds, leeches), Action.PEER, true))
        .isEqualTo(met);
  }

  @ParameterizedTest
  @CsvSource({
    "PEER,true,0,0,true",
    "PEER,false,1,0,false",
    "PEER,true,1,1,false",
    "UPLOAD,true,0,0,false",
    "UPLOAD,true,1,0,true",
    "UPLOAD,true,1,1,false",
    "DOWNLOAD,true,1,0,false"
  })
  void completionDependsOnTheAction(
      Action action, boolean complete, long seeds, long leeches, boolean met) {
    LeaveCondition condition = new LeaveCondition(null, null, null, null, true);

    assertThat(condition.isMetBy(new LeaveCondition.Others(seeds, leeches), action, complete))
        .isEqualTo(met);
  }

  @Test
  void minutesMayBeFractionsAndNeverOverflow() {
    assertThat(LeaveCondition.durationOf(new BigDecimal("0.05"))).hasSeconds(3);
    assertThat(LeaveCondition.durationOf(new BigDecimal("1e-30"))).hasMillis(1);
    assertThat(LeaveCondition.durationOf(new BigDecimal("1e30")))
        .isGreaterThan(Duration.ofDays(999));
    assertThat(LeaveCondition.minutesOf(Duration.ofSeconds(-1))).isZero();
  }
}
