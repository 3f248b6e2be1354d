package org.skep.vocabulary;

import inet.ipaddr.AddressStringParameters.RangeParameters;
import inet.ipaddr.IPAddress;
import inet.ipaddr.IPAddressString;
import inet.ipaddr.IPAddressStringParameters;
import inet.ipaddr.ipv4.IPv4Address;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.regex.Pattern;

/** One IPv4 or IPv6 address in canonical text. Reading one never asks a name server. */
public record IpAddress(String value) implements Scalar<String> {
  private static final Pattern BRACKETED = Pattern.compile("^\\[(.*)]$");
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
    if (dottedQuad(value) < 0) {
      value = parse(value).toCanonicalString();
    }
  }

  public static IpAddress of(InetAddress address) {
    return new IpAddress(address.getHostAddress());
  }

  public boolean isV6() {
    return value.indexOf(':') >= 0;
  }

  /** Four or sixteen bytes, in network order. */
  public byte[] bytes() {
    return isV6()
        ? parsed().getBytes()
        : ByteBuffer.allocate(Integer.BYTES).putInt((int) dottedQuad(value)).array();
  }

  /** The form that subnets are matched against. */
  public IPAddress parsed() {
    return isV6() ? parse(value) : new IPv4Address((int) dottedQuad(value));
  }

  @Override
  public String toString() {
    return value;
  }

  /** The 32 bits of canonical IPv4 text, else -1. Nearly every address is read this cheap way. */
  private static long dottedQuad(String text) {
    long bits = 0;
    int octets = 0;
    int octet = -1;
    for (int i = 0; i <= text.length(); i++) {
      char next = i < text.length() ? text.charAt(i) : '.';
      if (next == '.' && octet >= 0 && octet <= 0xff) {
        bits = bits << Byte.SIZE | octet;
        octets++;
        octet = -1;
      } else if (next >= '0' && next <= '9' && octet != 0 && octet < 100) {
        octet = Math.max(octet, 0) * 10 + (next - '0');
      } else {
        return -1;
      }
    }
    return octets == Integer.BYTES ? bits : -1;
  }

  private static IPAddress parse(String text) {
    String bare = BRACKETED.matcher(text.strip()).replaceFirst("$1");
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
