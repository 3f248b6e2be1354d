package org.skep.web.http;

import static org.assertj.core.api.Assertions.assertThat;

import javax.transaction.xa.XAException;
import org.junit.jupiter.api.Test;
import org.skep.vocabulary.Refusal;

class LostCommitTest {

  @Test
  void theCallerIsAskedToComeBack() {
    Throwable thrown = new IllegalStateException(new XAException("An I/O error occurred"));

    assertThat(Faults.refusalIn(thrown).map(Refusal::kind)).hasValue(Refusal.Kind.UNAVAILABLE);
  }
}
