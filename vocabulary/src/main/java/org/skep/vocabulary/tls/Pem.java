package org.skep.vocabulary.tls;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.CertPathBuilderException;
import java.security.cert.CertPathValidatorException;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.cert.PKIXReason;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/** Reads PEM files. A bad one is an {@link IllegalArgumentException} that names it. */
public final class Pem {
  /** The name of the one entry in an {@link #identity}. */
  public static final String ALIAS = "skep";

  private static final Pattern KEY = Pattern.compile("-----BEGIN PRIVATE KEY-----([^-]+)-----END");

  private static final int DEEPEST_CAUSE = 20;

  private Pem() {}

  /** A key and its certificates, the server's own first. */
  public static KeyStore identity(Path chainFile, Path keyFile, char[] password) {
    Certificate[] chain = certificates(chainFile).toArray(Certificate[]::new);
    PrivateKey key = privateKey(keyFile, chain[0].getPublicKey());
    try {
      KeyStore store = emptyStore();
      store.setKeyEntry(ALIAS, key, password, chain);
      return store;
    } catch (IOException | GeneralSecurityException e) {
      throw unusable(chainFile, "is no chain of certificates: " + e.getMessage());
    }
  }

  public static SSLContext serving(Path chainFile, Path keyFile) {
    char[] password = ALIAS.toCharArray();
    try {
      KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
      keys.init(identity(chainFile, keyFile, password), password);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(keys.getKeyManagers(), null, null);
      return context;
    } catch (GeneralSecurityException e) {
      throw unusable(keyFile, "cannot be used: " + e.getMessage());
    }
  }

  /** Believes these certificates, and no others. */
  public static SSLContext trusting(Path file) {
    try {
      KeyStore anchors = emptyStore();
      for (Certificate each : certificates(file)) {
        anchors.setCertificateEntry("anchor-" + anchors.size(), each);
      }
      TrustManagerFactory managers = TrustManagerFactory.getInstance("PKIX");
      managers.init(anchors);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, managers.getTrustManagers(), null);
      return context;
    } catch (IOException | GeneralSecurityException e) {
      throw unusable(file, "cannot be used: " + e.getMessage());
    }
  }

  /** Whether a call failed because no trusted authority vouches for the other side. */
  public static boolean isUntrusted(Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
        .limit(DEEPEST_CAUSE)
        .anyMatch(
            cause ->
                cause instanceof CertPathBuilderException
                    || (cause instanceof CertPathValidatorException invalid
                        && invalid.getReason() == PKIXReason.NO_TRUST_ANCHOR));
  }

  /** One file may hold the key as well, and text around the blocks. */
  private static List<Certificate> certificates(Path file) {
    String blocks =
        Pattern.compile("-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----")
            .matcher(text(file))
            .results()
            .map(block -> block.group() + "\n")
            .collect(Collectors.joining());
    if (blocks.isEmpty()) {
      throw unusable(file, "holds no certificate in PEM");
    }
    try {
      return List.copyOf(
          CertificateFactory.getInstance("X.509")
              .generateCertificates(new ByteArrayInputStream(blocks.getBytes(ISO_8859_1))));
    } catch (GeneralSecurityException e) {
      throw unusable(file, "holds a damaged certificate");
    }
  }

  private static PrivateKey privateKey(Path file, PublicKey certified) {
    Matcher block = KEY.matcher(text(file));
    if (!block.find()) {
      throw unusable(file, "holds no unencrypted PKCS #8 key; 'openssl pkey -in FILE' writes one");
    }
    try {
      byte[] encoded = Base64.getMimeDecoder().decode(block.group(1));
      PrivateKey key =
          KeyFactory.getInstance(certified.getAlgorithm())
              .generatePrivate(new PKCS8EncodedKeySpec(encoded));
      requirePair(key, certified);
      return key;
    } catch (GeneralSecurityException | IllegalArgumentException e) {
      throw unusable(file, "is not the key of the first certificate");
    }
  }

  /** Otherwise a wrong key would only show as handshakes that fail. */
  private static void requirePair(PrivateKey key, PublicKey certified)
      throws GeneralSecurityException {
    Signature signature =
        Signature.getInstance(
            switch (certified.getAlgorithm()) {
              case "RSA" -> "SHA256withRSA";
              case "EC" -> "SHA256withECDSA";
              default -> certified.getAlgorithm();
            });
    signature.initSign(key);
    byte[] signed = signature.sign();
    signature.initVerify(certified);
    if (!signature.verify(signed)) {
      throw new GeneralSecurityException();
    }
  }

  private static KeyStore emptyStore() throws IOException, GeneralSecurityException {
    KeyStore store = KeyStore.getInstance("PKCS12");
    store.load(null, null);
    return store;
  }

  private static String text(Path file) {
    try {
      return Files.readString(file, ISO_8859_1);
    } catch (IOException e) {
      throw unusable(file, Files.exists(file) ? "cannot be read" : "does not exist");
    }
  }

  private static IllegalArgumentException unusable(Path file, String why) {
    return new IllegalArgumentException(file + " " + why);
  }
}
