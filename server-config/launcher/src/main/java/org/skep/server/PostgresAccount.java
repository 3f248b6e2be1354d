package org.skep.server;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import com.sun.security.auth.module.UnixSystem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * The account that PostgreSQL runs as, since it refuses to run as root.
 *
 * @param wrapper the command that switches the account and then executes PostgreSQL in its own
 *     place
 * @param owner the user id that must own the cluster
 */
record PostgresAccount(List<String> wrapper, int owner) {
  private static final int NOBODY = 65_534;

  /** In a user namespace, root appears under another user id, and the files stay owned by root. */
  private static final PostgresAccount USER_NAMESPACE =
      new PostgresAccount(List.of("unshare", "--user"), 0);

  /**
   * This is for containers without user namespaces. The capability lets the account pass through
   * root's folders.
   */
  private static final PostgresAccount AS_NOBODY =
      new PostgresAccount(
          List.of(
              "setpriv",
              "--reuid=" + NOBODY,
              "--regid=" + NOBODY,
              "--clear-groups",
              "--pdeathsig=keep",
              "--securebits=+no_setuid_fixup",
              "--inh-caps=+dac_override",
              "--ambient-caps=+dac_override"),
          NOBODY);

  static PostgresAccount choose(Path programs) throws InterruptedException {
    int user = (int) new UnixSystem().getUid();
    if (user != 0) {
      return new PostgresAccount(List.of(), user);
    }
    for (PostgresAccount account : List.of(USER_NAMESPACE, AS_NOBODY)) {
      if (Processes.succeeds(account.command("test", "-x", programs + "/postgres"))) {
        return account;
      }
    }
    throw new LaunchFailure(
        "PostgreSQL does not run as root, and neither unshare nor setpriv works here;"
            + " run as an ordinary user, or set SKEP_DB_URL");
  }

  List<String> command(String... words) {
    return Stream.concat(wrapper.stream(), Stream.of(words)).toList();
  }

  /** Changes the owner of a cluster that an earlier start ran under the other account. */
  void own(Path cluster) throws IOException {
    if (wrapper.isEmpty() || Files.getAttribute(cluster, "unix:uid").equals(owner)) {
      return;
    }
    try (Stream<Path> paths = Files.walk(cluster)) {
      // The top folder goes last, as its owner is the sign that the rest is done.
      for (Path path : Stream.concat(paths.skip(1), Stream.of(cluster)).toList()) {
        Files.setAttribute(path, "unix:uid", owner, NOFOLLOW_LINKS);
      }
    }
  }
}
