package org.skep.server;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class BootLogTest {
  private static final String READY =
      "INFO PayaraMicro: Payara Micro 6.2025.10 (build 42) ready in 6,903 (ms)\n";
  private static final String NOT_LOADED = "SEVERE core: Exception while loading the app\n";

  @Test
  void aStartIsFinishedOnlyWhenMicroSaysSo() {
    assertThat(new BootLog("INFO Boot Command set returned\n").isFinished()).isFalse();
    assertThat(new BootLog(READY).isFinished()).isTrue();
    assertThat(new BootLog(READY).fault()).isEmpty();
  }

  @Test
  void readyDoesNotHideAFailedDeployment() {
    assertThat(new BootLog(NOT_LOADED + READY).fault()).contains("Exception while loading the app");
  }

  @Test
  void aBadSettingIsNamedRatherThanWhatItLedTo() {
    String cause = "Caused by: java.lang.IllegalStateException: Bad setting skep.open: 'maybe'\n";

    assertThat(new BootLog(NOT_LOADED + cause + "\tat Startup\n" + READY).fault())
        .contains("Bad setting skep.open: 'maybe'");
  }
}
