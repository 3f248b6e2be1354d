package org.skep.ejb.settings;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/** Whose certificates the server believes when it calls out: the operator's, or else the JVM's. */
@ApplicationScoped
public class Trust {
  @Inject Settings settings;

  private final AtomicReference<@Nullable Loaded> loaded = new AtomicReference<>();

  private record Loaded(Path file, SSLContext context) {}

  /** The same instance until the setting changes. */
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

  private static SSLContext trusting(Path file) throws IOException, GeneralSecurityException {
    KeyStore anchors = KeyStore.getInstance(KeyStore.getDefaultType());
    anchors.load(null, null);
    try (InputStream pem = Files.newInputStream(file)) {
      for (Certificate each : CertificateFactory.getInstance("X.509").generateCertificates(pem)) {
        anchors.setCertificateEntry("anchor-" + anchors.size(), each);
      }
    }
    TrustManagerFactory managers = TrustManagerFactory.getInstance("PKIX");
    managers.init(anchors);
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(null, managers.getTrustManagers(), null);
    return context;
  }
}
