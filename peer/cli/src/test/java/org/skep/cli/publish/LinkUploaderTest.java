package org.skep.cli.publish;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skep.protocol.orcp.UploadHeaders;
import org.skep.vocabulary.Secret;

class LinkUploaderTest {
  private static final int KEPT_BEFORE_THE_BREAK = 32 << 10;

  private final ByteArrayOutputStream kept = new ByteArrayOutputStream();

  @Test
  void goesOnFromTheVerifiedOffsetAfterADroppedConnection(@TempDir Path folder) throws Exception {
    byte[] bytes = new byte[100_000];
    new Random(1).nextBytes(bytes);
    Files.write(folder.resolve("a"), Arrays.copyOf(bytes, 50_000));
    Files.write(folder.resolve("b"), Arrays.copyOfRange(bytes, 50_000, bytes.length));
    HttpServer edge = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    edge.createContext("/", this::dropTheFirstPut);
    edge.start();
    AtomicLong progress = new AtomicLong();
    try {
      Secret link = new Secret("http://127.0.0.1:" + edge.getAddress().getPort() + "/link");
      new LinkUploader(Source.scan(folder), progress::addAndGet, () -> link, () -> fail("probed"))
          .send();
    } finally {
      edge.stop(0);
    }

    assertThat(kept.toByteArray()).isEqualTo(bytes);
    assertThat(progress).hasValue(bytes.length);
  }

  private void dropTheFirstPut(HttpExchange call) throws IOException {
    if (call.getRequestMethod().equals("PUT") && kept.size() == 0) {
      kept.write(call.getRequestBody().readNBytes(KEPT_BEFORE_THE_BREAK));
      throw new IOException("dropped");
    }
    call.getRequestBody().transferTo(kept);
    call.getResponseHeaders().set(UploadHeaders.OFFSET, String.valueOf(kept.size()));
    call.sendResponseHeaders(200, -1);
    call.close();
  }
}
