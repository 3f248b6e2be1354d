package org.skep.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skep.vocabulary.Secret;

class DataFolderTest {
  @TempDir Path temp;

  @Test
  void aNewFolderAndItsTokenArePrivateAndTheTokenLasts() throws IOException {
    try (DataFolder data = DataFolder.claim(temp.resolve("a/b"))) {
      Secret token = PrivateFiles.secret(data.adminToken());

      assertThat(mode(data.root())).isEqualTo("rwx------");
      assertThat(mode(data.adminToken())).isEqualTo("rw-------");
      assertThat(PrivateFiles.secret(data.adminToken())).isEqualTo(token);
    }
  }

  @Test
  void aFolderWithOtherThingsInItKeepsItsMode() throws IOException {
    Files.createFile(temp.resolve("notes"));
    Files.setPosixFilePermissions(temp, PosixFilePermissions.fromString("rwxr-xr-x"));

    DataFolder.claim(temp).close();

    assertThat(mode(temp)).isEqualTo("rwxr-xr-x");
  }

  @Test
  void aFileIsNoFolder() throws IOException {
    Path file = Files.createFile(temp.resolve("file"));

    assertThatThrownBy(() -> DataFolder.claim(file)).hasMessageContaining(file + " is a file");
  }

  private static String mode(Path path) throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(path));
  }
}
