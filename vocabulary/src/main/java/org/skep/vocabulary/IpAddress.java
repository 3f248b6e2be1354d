package org.skep.vocabulary;

import inet.ipaddr.AddressStringParameters.RangeParameters;
import inet.ipaddr.IPAddress;
import inet.ipaddr.IPAddressString;
import inet.ipaddr.IPAddressStringParameters;
import java.net.InetAddress;

/** One IPv4 or IPv6 address in canonical text. Reading one never asks a name server. */
public record IpAddress(String value) implements Scalar<String> {
  private static final IPAddressStringParameters ONE_ADDRESS =
      new IPAddressStringParameters.Builder()
          .allowEmpty(false)
          .allowAll(false)
          .allowPrefix(false)
          .allowMask(false)
          .allowPrefixOnly(false)
          .allowSingleSegment(false)
          .allow_inet_aton(false)
          .setRangeOptions(RangeParameters.NO_RANGE)
          .toParams();

  public IpAddress {
    value = parse(value).toCanonicalString();
  }

  public static IpAddress of(InetAddress address) {
    return new IpAddress(address.getHostAddress());
  }

  public boolean isV6() {
    return value.indexOf(':') >= 0;
  }

  /** Four or sixteen bytes, in network order. */
  public byte[] bytes() {
    return parsed().getBytes();
  }

  /** The form that subnets are matched against. */
  public IPAddress parsed() {
    return parse(value);
  }

  @Override
  public String toString() {
    return value;
  }

  private static IPAddress parse(String text) {
    String bare = text.strip().replaceFirst("^\\[(.*)]$", "$1");
    IPAddress address = new IPAddressString(bare, ONE_ADDRESS).getAddress();
    if (address == null) {
      throw new IllegalArgumentException(
          "must be an IPv4 or IPv6 address, but is " + Text.quote(text));
    }
    if (address.isIPv4()) {
      return address;
    }
    // A dual-stack socket reports an IPv4 caller as ::ffff:a.b.c.d.
    return address.toIPv6().isIPv4Mapped()
        ? address.toIPv6().getEmbeddedIPv4Address()
        : address.toIPv6().removeZone();
  }
}
