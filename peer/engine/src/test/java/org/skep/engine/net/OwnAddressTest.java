package org.skep.engine.net;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import org.junit.jupiter.api.Test;
import org.skep.vocabulary.IpAddress;

class OwnAddressTest {
  private static final URI SERVER = URI.create("http://127.0.0.1:8080");

  @Test
  void aServerOnLoopbackIsFacedFromLoopback() throws IOException {
    assertThat(OwnAddress.facing(SERVER).getHostAddress()).isEqualTo("127.0.0.1");
  }

  @Test
  void aBoundAddressIsAdvertisedAsItIs() throws IOException {
    assertThat(OwnAddress.of(InetAddress.getByName("127.1.2.3"), SERVER))
        .isEqualTo(new IpAddress("127.1.2.3"));
  }
}
