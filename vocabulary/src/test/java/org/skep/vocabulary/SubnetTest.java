package org.skep.vocabulary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SubnetTest {
  @ParameterizedTest
  @CsvSource({
    "10.1.0.0/16, 10.1.0.0/16",
    "10.1.0.0 / 16, 10.1.0.0/16",
    "10.1.0.0/255.255.0.0, 10.1.0.0/16",
    "10.1.0.0 255.255.254.0, 10.1.0.0/23",
    "010.001.000.000/16, 10.1.0.0/16",
    "10.1.2.3/32, 10.1.2.3/32",
    "0.0.0.0/0, 0.0.0.0/0",
    "2001:0DB8:0::/48, 2001:db8::/48",
    "::/0, ::/0"
  })
  void hasOneCanonicalForm(String text, String canonical) {
    assertThat(new Subnet(text).value()).isEqualTo(canonical);
  }

  @ParameterizedTest
  @CsvSource({
    "10.1.0.0, prefix length",
    "10.1/16, IPv4 or IPv6",
    "10.*.0.0/16, IPv4 or IPv6",
    "example.org/16, IPv4 or IPv6",
    "10.1.0.0/33, 0 to 32",
    "2001:db8::/129, 0 to 128",
    "2001:db8::/255.255.0.0, 0 to 128",
    "10.1.0.0/0.0.255.255, netmask",
    "10.1.0.0/255.0.255.0, netmask",
    "10.1.2.0/16, as 10.1.0.0/16"
  })
  void namesTheCauseAndTheValue(String text, String cause) {
    assertThatThrownBy(() -> new Subnet(text)).hasMessageContainingAll(cause, '"' + text + '"');
  }
}
