package org.skep.edge.relay;

import static java.util.Objects.requireNonNullElse;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.skep.vocabulary.Port;
import org.skep.vocabulary.Secret;

/**
 * All that a peer needs to open its tunnel: {@code ssh://CREDENTIAL@host:port?fingerprint=...}.
 *
 * @param fingerprint of the host key, as OpenSSH prints it
 */
public record RelayLink(Secret credential, String host, Port port, String fingerprint) {
  // java.net.URI would quote the credential in its errors, and refuse a host with an underscore.
  private static final Pattern FORM =
      Pattern.compile(
          "ssh://([^@/]+)@(?:\\[([^\\]]+)]|([^:/@\\[\\]]+)):(\\d{1,5})/?\\?fingerprint=(SHA256:[A-Za-z0-9+/]{43})");

  /**
   * Reads a link_address.
   *
   * @throws IllegalArgumentException with a message that leaves the link out
   */
  public static RelayLink parse(Secret link) {
    Matcher parts = FORM.matcher(link.value());
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          "must look like ssh://CREDENTIAL@HOST:PORT?fingerprint=SHA256:...");
    }
    return new RelayLink(
        new Secret(parts.group(1)),
        requireNonNullElse(parts.group(2), parts.group(3)),
        new Port(Integer.valueOf(parts.group(4))),
        parts.group(5));
  }

  /** A host and a port as a URL has them. */
  public static String authority(String host, Port port) {
    return (host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host) + ":" + port;
  }

  public Secret toSecret() {
    return new Secret(
        "ssh://"
            + credential.value()
            + "@"
            + authority(host, port)
            + "?fingerprint="
            + fingerprint);
  }
}
