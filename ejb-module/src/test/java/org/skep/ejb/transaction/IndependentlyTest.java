package org.skep.ejb.transaction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class IndependentlyTest {
  private final List<Integer> done = new ArrayList<>();

  @Test
  void anItemThatFailsHoldsUpNoOtherAndIsReported() {
    RuntimeException fault = new IllegalStateException("a bad row");

    assertThatThrownBy(() -> failOnTheSecondOfThree(fault)).isSameAs(fault);

    assertThat(done).containsExactly(1, 3);
  }

  @Test
  void anOutageOfTheDatabaseEndsTheWork() {
    RuntimeException outage = new IllegalStateException(new SQLException("gone", "08006"));

    assertThatThrownBy(() -> failOnTheSecondOfThree(outage)).isSameAs(outage);

    assertThat(done).containsExactly(1);
  }

  private void failOnTheSecondOfThree(RuntimeException failure) {
    Independently.forEach(
        List.of(1, 2, 3),
        item -> {
          if (item == 2) {
            throw failure;
          }
          done.add(item);
        });
  }
}
