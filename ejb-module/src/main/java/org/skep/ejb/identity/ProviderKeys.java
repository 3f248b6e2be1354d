package org.skep.ejb.identity;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.logging.Logger;
import org.jose4j.jwk.JsonWebKey;
import org.jose4j.jwk.JsonWebKeySet;
import org.jose4j.lang.JoseException;
import org.jspecify.annotations.Nullable;
import org.skep.ejb.outbound.ProviderCalls;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Text;

/**
 * The provider's signing keys. They are fetched again when old, or when a token names a new one.
 */
@ApplicationScoped
public class ProviderKeys {
  private static final Duration OLD = Duration.ofMinutes(5);

  /**
   * Fetches are at least this far apart, so that tokens with made-up key ids cannot flood the
   * provider.
   */
  private static final Duration REST = Duration.ofSeconds(2);

  private static final Logger LOG = Logger.getLogger(ProviderKeys.class.getName());

  @Inject ProviderCalls calls;
  @Inject Clock clock;

  private final AtomicReference<@Nullable Fetched> fetched = new AtomicReference<>();

  private record Fetched(URI location, List<JsonWebKey> keys, Instant at, Instant triedAt) {
    boolean serves(URI wanted, @Nullable String keyId, Instant now) {
      boolean hasKey = keys.stream().anyMatch(key -> keyId == null || keyId.equals(key.getKeyId()));
      return location.equals(wanted)
          && (triedAt.plus(REST).isAfter(now) || (hasKey && at.plus(OLD).isAfter(now)));
    }
  }

  /**
   * Returns the keys, fetched again if the wanted one is missing. While the provider is down, its
   * last keys go on working.
   */
  List<JsonWebKey> including(URI location, @Nullable String keyId) {
    Fetched known = fetched.get();
    if (known == null || !known.serves(location, keyId, clock.instant())) {
      known = refresh(location, keyId);
    }
    if (known.keys().isEmpty()) {
      throw new Refusal(Refusal.Kind.UNAVAILABLE, "the identity provider is not available");
    }
    return known.keys();
  }

  private synchronized Fetched refresh(URI location, @Nullable String keyId) {
    Fetched known = fetched.get();
    if (known != null && known.serves(location, keyId, clock.instant())) {
      return known;
    }
    Fetched next;
    try {
      String json =
          "file".equals(location.getScheme())
              ? Files.readString(Path.of(location))
              : calls.text(location);
      next =
          new Fetched(
              location, new JsonWebKeySet(json).getJsonWebKeys(), clock.instant(), clock.instant());
    } catch (IOException | JoseException e) {
      LOG.warning(
          () ->
              "The identity provider's keys could not be read: "
                  + Text.printable(String.valueOf(e.getMessage())));
      List<JsonWebKey> kept =
          known != null && known.location().equals(location) ? known.keys() : List.of();
      next = new Fetched(location, kept, Instant.EPOCH, clock.instant());
    }
    fetched.set(next);
    return next;
  }
}
