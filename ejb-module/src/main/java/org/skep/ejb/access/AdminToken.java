package org.skep.ejb.access;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.skep.ejb.settings.Settings;
import org.skep.persistence.access.SecretHashes;
import org.skep.vocabulary.Secret;
import org.skep.vocabulary.UserName;

/** The token that an installation starts with. It lives in a file, never in the database. */
@ApplicationScoped
public class AdminToken {
  static final UserName NAME = new UserName("admin");
  private static final int SHORTEST = 16;

  @Inject Settings settings;
  private volatile Optional<String> fingerprint = Optional.empty();

  public void load() {
    fingerprint =
        settings
            .get(Settings.ADMIN_TOKEN_FILE)
            .map(AdminToken::read)
            .map(SecretHashes::fingerprint);
  }

  boolean is(Secret offered) {
    return fingerprint.filter(SecretHashes.fingerprint(offered)::equals).isPresent();
  }

  private static Secret read(Path file) {
    String bad = "Bad setting " + Settings.ADMIN_TOKEN_FILE.name() + ": " + file;
    try {
      String token = Files.readString(file).replace("\uFEFF", "").strip();
      if (token.length() < SHORTEST) {
        throw new IllegalStateException(bad + " must hold at least " + SHORTEST + " characters");
      }
      return new Secret(token);
    } catch (IOException e) {
      throw new IllegalStateException(bad + " cannot be read", e);
    }
  }
}
