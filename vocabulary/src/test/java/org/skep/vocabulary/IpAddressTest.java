package org.skep.vocabulary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IpAddressTest {

  @ParameterizedTest
  @CsvSource({
    "10.1.2.3, 10.1.2.3",
    "' 10.1.2.3 ', 10.1.2.3",
    "::ffff:10.1.2.3, 10.1.2.3",
    "2001:DB8:0:0:0:0:0:1, 2001:db8::1",
    "[2001:db8::1], 2001:db8::1",
    "fe80::1%eth0, fe80::1"
  })
  void hasOneSpelling(String written, String canonical) {
    assertThat(new IpAddress(written).value()).isEqualTo(canonical);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "localhost",
        "10.1.2",
        "10.1.2.256",
        "10.0.0.0/8",
        "10.1.2.*",
        "7",
        "10.1.2.3.4",
        "10..2.3",
        "10.1.2.3.",
        "10.1.2.1000"
      })
  void refusesWhatIsNotOneAddress(String written) {
    assertThatThrownBy(() -> new IpAddress(written))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("IPv4 or IPv6");
  }

  @Property(seed = "4", tries = 300)
  void readsAnyIpv4AddressAsTheJdkDoes(@ForAll @Size(4) byte[] bytes) throws Exception {
    IpAddress address = IpAddress.of(java.net.InetAddress.getByAddress(bytes));

    assertThat(address.bytes()).isEqualTo(bytes);
    assertThat(address.parsed().toCanonicalString()).isEqualTo(address.value());
  }
}
