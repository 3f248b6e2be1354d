package org.skep.ejb.settings;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import org.skep.vocabulary.tls.Pem;

/**
 * Supplies the certificates that the server trusts when it calls out: the operator's if set, or
 * else the JVM's.
 */
@ApplicationScoped
public class Trust {
  @Inject Settings settings;

  private final AtomicReference<@Nullable Loaded> loaded = new AtomicReference<>();

  private record Loaded(Path file, SSLContext context) {}

  /** Returns the same instance until the setting changes. */
  public SSLContext context() throws IOException, GeneralSecurityException {
    Optional<Path> file = settings.get(Settings.CA_FILE);
    if (file.isEmpty()) {
      return SSLContext.getDefault();
    }
    Loaded known = loaded.get();
    if (known == null || !known.file().equals(file.get())) {
      known = new Loaded(file.get(), trusting(file.get()));
      loaded.set(known);
    }
    return known.context();
  }

  private static SSLContext trusting(Path file) throws IOException {
    try {
      return Pem.trusting(file);
    } catch (IllegalArgumentException e) {
      throw new IOException(Settings.CA_FILE.name() + ": " + e.getMessage(), e);
    }
  }
}
