package org.skep.persistence.access;

import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.Scalar;
import org.skep.vocabulary.Secret;
import org.skep.vocabulary.UserName;

/** The owner of something: a user, the holder of a protocol's secret, or an address. */
public record Principal(String value) implements Scalar<String> {

  public static Principal user(UserName name) {
    return new Principal("user:" + name);
  }

  public static Principal holderOf(Secret secret) {
    return new Principal("key:" + SecretHashes.fingerprint(secret));
  }

  public boolean isUser() {
    return value.startsWith("user:");
  }

  /** The name, hash or address, without its kind. */
  public String label() {
    return value.substring(value.indexOf(':') + 1);
  }

  public static Principal at(IpAddress address) {
    return new Principal("address:" + address);
  }
}
