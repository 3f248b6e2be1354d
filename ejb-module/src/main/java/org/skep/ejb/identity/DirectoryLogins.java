package org.skep.ejb.identity;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.skep.ejb.settings.IdentitySettings;
import org.skep.ejb.settings.Settings;
import org.skep.persistence.access.SecretHashes;
import org.skep.persistence.time.Ticker;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Secret;

/**
 * Caches successful directory logins, so that most requests need no bind, and throttles failed
 * ones.
 */
@ApplicationScoped
public class DirectoryLogins {
  @Inject Settings settings;
  @Inject Directory directory;
  @Inject Clock clock;
  @Inject Ticker ticker;

  /** Makes the cache's keys useless to whoever reads a heap dump without it. */
  private final Secret pepper = Secret.random();

  private final LoginThrottle throttle = new LoginThrottle(() -> ticker.nanos());
  private final Cache<String, Login> recent =
      Caffeine.newBuilder()
          .executor(Runnable::run)
          .ticker(() -> ticker.nanos())
          .expireAfterWrite(Duration.ofHours(1))
          .maximumSize(100_000)
          .build();

  private record Login(Person person, Instant at) {}

  public Person login(String name, String password, IpAddress from) {
    // To LDAP, a bind with an empty password is an anonymous one, and succeeds.
    if (name.isBlank() || password.isEmpty() || !directory.isConfigured()) {
      throw wrong();
    }
    Instant now = clock.instant();
    // The throttle comes before the cache. Otherwise a correct guess that hit the cache would
    // escape it.
    throttle.check(name, from, now);
    String key =
        SecretHashes.fingerprint(
            new Secret(pepper.value() + name.length() + ":" + name + password));
    Login known = recent.getIfPresent(key);
    if (known != null && known.at().plus(settings.get(IdentitySettings.LDAP_CACHE)).isAfter(now)) {
      return known.person();
    }
    Optional<Person> person = directory.authenticate(name, new Secret(password));
    if (person.isEmpty()) {
      throttle.failed(name, from, now);
      throw wrong();
    }
    throttle.succeeded(name, from);
    recent.put(key, new Login(person.get(), now));
    return person.get();
  }

  private static Refusal wrong() {
    return new Refusal(
        Refusal.Kind.UNAUTHENTICATED, "Authorization: the name or the password is wrong");
  }
}
