package org.skep.ejb.settings;

import inet.ipaddr.IPAddress;
import inet.ipaddr.IPAddressString;
import java.net.URI;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.skep.persistence.access.GroupName;
import org.skep.vocabulary.Role;
import org.skep.vocabulary.Text;

/** The kinds of value that a setting can have. */
final class Parsers {
  /** MicroProfile Config reads an empty value as unset, so an empty list needs a word. */
  static final String NONE = "none";

  private Parsers() {}

  static boolean flag(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on", "1" -> true;
      case "false", "no", "off", "0" -> false;
      default -> throw mustBe("true or false", text);
    };
  }

  static Function<String, Integer> number(int least, int most) {
    return text -> {
      if (text.matches("\\d{1,10}")) {
        long number = Long.parseLong(text);
        if (number >= least && number <= most) {
          return (int) number;
        }
      }
      throw mustBe("a whole number from %d to %d".formatted(least, most), text);
    };
  }

  static Function<String, Duration> seconds(int least, int most) {
    return number(least, most).andThen(Duration::ofSeconds);
  }

  static <T> Function<String, Optional<T>> optional(Function<String, T> parser) {
    return text -> isNone(text) ? Optional.empty() : Optional.of(parser.apply(text));
  }

  static <T> Function<String, List<T>> list(Function<String, T> parser) {
    return text ->
        isNone(text) ? List.of() : Arrays.stream(text.split("[,\\s]+")).map(parser).toList();
  }

  static Role role(String text) {
    return Arrays.stream(Role.values())
        .filter(role -> role.name().equalsIgnoreCase(text))
        .findFirst()
        .orElseThrow(() -> mustBe("among " + Arrays.toString(Role.values()), text));
  }

  static ZoneId zone(String text) {
    try {
      return text.equalsIgnoreCase("system") ? ZoneId.systemDefault() : ZoneId.of(text);
    } catch (DateTimeException e) {
      throw mustBe("\"system\" or a zone such as Europe/Oslo", text);
    }
  }

  static IPAddress subnet(String text) {
    IPAddress subnet = new IPAddressString(text).getAddress();
    if (subnet == null || text.isEmpty()) {
      throw mustBe("an address or a subnet such as 10.1.0.0/16", text);
    }
    return subnet.toPrefixBlock();
  }

  /** Parses a URL and drops any trailing slash, so that a path can follow. */
  static URI baseUrl(String text) {
    URI url = URI.create(text.replaceFirst("/+$", ""));
    if (!text.matches("https?://[^?#@]+") || url.getHost() == null) {
      throw mustBe("a URL such as https://skep.example.org", text);
    }
    return url;
  }

  static Function<String, URI> url(String... schemes) {
    return text -> {
      if (Stream.of(schemes).noneMatch(scheme -> text.matches(scheme + ":/[^@]+"))) {
        throw mustBe(
            "a URL that starts with one of " + Arrays.toString(schemes),
            text.replaceFirst("//.*@", "//"));
      }
      return URI.create(text);
    };
  }

  static String filter(String text) {
    if (!text.matches("\\(.*\\{0}.*\\)")) {
      throw mustBe("an LDAP filter with {0} in it", text);
    }
    return text;
  }

  /** Splits only at commas, because a group's name may hold spaces. */
  static List<GroupName> groups(String text) {
    return isNone(text) ? List.of() : Arrays.stream(text.split(",")).map(GroupName::new).toList();
  }

  private static boolean isNone(String text) {
    return text.isEmpty() || text.equalsIgnoreCase(NONE);
  }

  private static IllegalArgumentException mustBe(String expected, String text) {
    return new IllegalArgumentException("must be " + expected + ", but is " + Text.quote(text));
  }
}
