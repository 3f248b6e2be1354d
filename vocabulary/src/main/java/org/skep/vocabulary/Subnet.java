package org.skep.vocabulary;

import inet.ipaddr.IPAddress;
import inet.ipaddr.IPAddressString;
import inet.ipaddr.ipv4.IPv4Address;
import inet.ipaddr.ipv6.IPv6Address;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A block of addresses in canonical CIDR text. It is read with a prefix length or a netmask. */
public record Subnet(String value) implements Scalar<String> {
  private static final Pattern PARTS = Pattern.compile("([^\\s/]++)[\\s/]++([^\\s/]++)");
  private static final Pattern LENGTH = Pattern.compile("\\d{1,3}");

  public Subnet {
    value = parse(value).toCanonicalString();
  }

  /** The form that addresses are matched against. */
  public IPAddress parsed() {
    IPAddress block = new IPAddressString(value).getAddress();
    // An address read from text keeps its parser's state, which is several times its own size.
    return block.isIPv4()
        ? new IPv4Address(block.getBytes(), block.getPrefixLength())
        : new IPv6Address(block.getBytes(), block.getPrefixLength());
  }

  @Override
  public String toString() {
    return value;
  }

  private static IPAddress parse(String text) {
    Matcher parts = PARTS.matcher(text.strip());
    if (!parts.matches()) {
      throw refused("must be an address with a prefix length or a netmask, as 10.1.0.0/16", text);
    }
    IPAddress first =
        address(parts.group(1))
            .orElseThrow(() -> refused("must begin with an IPv4 or IPv6 address", text));
    String lengths = "must end in a netmask or a prefix length of 0 to " + first.getBitCount();
    IPAddress block =
        first.toPrefixBlock(
            length(parts.group(2), first).orElseThrow(() -> refused(lengths, text)));
    // Either the address or the length is mistyped, and there is no telling which.
    if (!Arrays.equals(block.getBytes(), first.getBytes())) {
      throw refused("must begin with its first address, as " + block.toCanonicalString(), text);
    }
    return block;
  }

  private static Optional<Integer> length(String text, IPAddress first) {
    if (LENGTH.matcher(text).matches()) {
      return Optional.of(Integer.parseInt(text)).filter(bits -> bits <= first.getBitCount());
    }
    return address(text)
        .filter(mask -> mask.isIPv4() == first.isIPv4())
        .map(mask -> mask.getBlockMaskPrefixLength(true));
  }

  private static Optional<IPAddress> address(String text) {
    try {
      return Optional.of(new IpAddress(text).parsed());
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  private static IllegalArgumentException refused(String rule, String text) {
    return new IllegalArgumentException(rule + ", but is " + Text.quote(text));
  }
}
