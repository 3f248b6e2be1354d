package org.skep.server;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;

/** A running server's entry in the user's list, by which the client commands find it. */
record Listing(Path list, URI url, Path data) {
  void write() throws IOException {
    Properties entry = new Properties();
    entry.setProperty("url", url.toString());
    entry.setProperty("data", data.toString());
    entry.setProperty("pid", String.valueOf(ProcessHandle.current().pid()));
    PrivateFiles.folder(list);
    // The stream form escapes what is not ASCII, so a reader's choice of encoding cannot matter.
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    entry.store(text, null);
    PrivateFiles.write(file(), text.toString(StandardCharsets.US_ASCII));
  }

  /** Leaves alone the entry of a server that has the same port on another address. */
  void remove() throws IOException {
    if (Files.isRegularFile(file())
        && Files.readAllLines(file()).contains("pid=" + ProcessHandle.current().pid())) {
      Files.delete(file());
    }
  }

  private Path file() {
    return list.resolve(String.valueOf(url.getPort()));
  }
}
