package org.skep.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ListenAddressTest {
  @ParameterizedTest
  @CsvSource({
    "127.0.0.2, http://127.0.0.2:80",
    "0.0.0.0, http://127.0.0.1:80",
    "::, http://[::1]:80",
    "2001:db8::1, http://[2001:db8:0:0:0:0:0:1]:80"
  })
  void givesAUrlThatALocalClientCanUse(String bind, String url) {
    assertThat(ListenAddress.of(bind, 80).url()).hasToString(url);
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, 0, 65_536})
  void refusesWhatIsNoPort(int port) {
    assertThatThrownBy(() -> ListenAddress.of("127.0.0.1", port))
        .hasMessage("--port must be from 1 to 65535, not " + port);
  }
}
