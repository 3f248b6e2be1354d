package org.skep.ejb.identity;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.skep.ejb.ManualClock;
import org.skep.ejb.outbound.ProviderCalls;

class ProviderKeysTest {
  private static final URI LOCATION = URI.create("https://login.example.org/keys");

  private final ManualClock clock = new ManualClock();
  private final FakeProvider provider = new FakeProvider();
  private final ProviderKeys keys = new ProviderKeys();

  private static final class FakeProvider extends ProviderCalls {
    Optional<String> keyId = Optional.of("first");

    @Override
    public String text(URI url) throws IOException {
      return "{\"keys\":[{\"kty\":\"oct\",\"k\":\"AAAA\",\"kid\":\"%s\"}]}"
          .formatted(keyId.orElseThrow(() -> new IOException("the provider is down")));
    }
  }

  @BeforeEach
  void fetchTheFirstKey() {
    keys.clock = clock;
    keys.calls = provider;
    assertThat(keyIdsFor("first")).containsExactly("first");
  }

  @Test
  void aWithdrawnKeyStopsWorkingAfterFiveMinutes() {
    provider.keyId = Optional.of("second");

    clock.advance(Duration.ofMinutes(5).minusMillis(1));
    assertThat(keyIdsFor("first")).containsExactly("first");

    clock.advance(Duration.ofMillis(1));
    assertThat(keyIdsFor("first")).containsExactly("second");
  }

  @Test
  void anUnknownKeyCausesAtMostOneFetchInTwoSeconds() {
    provider.keyId = Optional.of("second");

    clock.advance(Duration.ofMillis(1_999));
    assertThat(keyIdsFor("second")).containsExactly("first");

    clock.advance(Duration.ofMillis(1));
    assertThat(keyIdsFor("second")).containsExactly("second");
  }

  @Test
  void theLastKeysGoOnWorkingWhileTheProviderIsDown() {
    provider.keyId = Optional.empty();

    clock.advance(Duration.ofDays(1));

    assertThat(keyIdsFor("first")).containsExactly("first");
  }

  private List<String> keyIdsFor(String wanted) {
    return keys.including(LOCATION, wanted).stream().map(key -> key.getKeyId()).toList();
  }
}
