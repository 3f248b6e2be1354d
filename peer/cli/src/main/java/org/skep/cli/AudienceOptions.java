package org.skep.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skep.cli.publish.Audience;
import org.skep.cli.publish.PublishException;
import org.skep.protocol.json.StrictText;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Secret;
import picocli.CommandLine.Option;

/** The options that close published content. */
final class AudienceOptions {
  private static final int MOST_KEY_BYTES = 4096;

  @Option(
      names = "--allow",
      paramLabel = "USER",
      split = ",",
      description = "Admit only these users, by the names of their tokens.")
  @Nullable List<String> users;

  @Option(
      names = "--key-file",
      paramLabel = "FILE",
      description = "Admit only those who have the key that is in this file.")
  @Nullable Path keyFile;

  Audience audience() {
    if (users != null && keyFile != null) {
      throw new CommandFailure("content is closed by --allow or by --key-file, not by both");
    }
    if (users != null) {
      return Audience.users(ids(users));
    }
    return keyFile == null ? Audience.EVERYONE : Audience.holdersOf(keyIn(keyFile));
  }

  private static List<PeerId> ids(List<String> names) {
    if (names.isEmpty()) {
      throw Refusal.invalid("--allow", "must not be empty");
    }
    return names.stream()
        .map(name -> Refusal.naming("--allow", () -> new PeerId(name.strip())))
        .distinct()
        .toList();
  }

  static Secret keyIn(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MOST_KEY_BYTES + 1);
      List<String> lines = StrictText.decode(bytes).strip().lines().toList();
      if (bytes.length > MOST_KEY_BYTES || lines.size() != 1) {
        throw new CommandFailure(
            "--key-file: must hold one line of at most " + MOST_KEY_BYTES + " bytes");
      }
      return new Secret(lines.get(0));
    } catch (Refusal e) {
      throw new CommandFailure("--key-file: must hold text in UTF-8 or UTF-16", e);
    } catch (IOException e) {
      throw PublishException.cannot("read", file, e);
    }
  }
}
