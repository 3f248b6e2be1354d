package org.skep.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.skep.vocabulary.Secret;

/**
 * Reads SKEP_DB_URL in JDBC's form or libpq's. Error messages never quote it, because it may hold a
 * password.
 */
final class DatabaseUrl {
  private static final Pattern FORM =
      Pattern.compile(
          "(?<jdbc>jdbc:)?postgres(?:ql)?://"
              + "(?:(?<user>[^:/?]*)(?::(?<password>[^/?]*))?@)?"
              + "(?<hosts>HOST(?:,HOST)*)"
                  .replace("HOST", "(?:[\\w.-]+|\\[[\\w:.%]+])(?::\\d{1,5})?")
              + "/(?<name>[^/?@]+)(?:\\?(?<query>.*))?");

  private DatabaseUrl() {}

  /** A user or password that is given separately overrides the one in the URL. */
  static Database parse(String text, Optional<String> user, Optional<String> password) {
    Matcher url = FORM.matcher(text.strip());
    if (!url.matches()) {
      throw new LaunchFailure(
          "SKEP_DB_URL must look like jdbc:postgresql://HOST:PORT/DATABASE"
              + " or postgres://USER:PASSWORD@HOST:PORT/DATABASE");
    }
    Map<String, String> parameters = new HashMap<>();
    for (String part : new String[] {"user", "password"}) {
      Optional.ofNullable(url.group(part)).ifPresent(value -> parameters.put(part, decode(value)));
    }
    boolean plusIsSpace = url.group("jdbc") != null;
    for (String pair : Optional.ofNullable(url.group("query")).orElse("").split("&", -1)) {
      if (!pair.isEmpty()) {
        String[] sides = (plusIsSpace ? pair.replace('+', ' ') : pair).split("=", 2);
        parameters.put(decode(sides[0]), sides.length == 2 ? decode(sides[1]) : "");
      }
    }
    user.ifPresent(name -> parameters.put("user", name));
    Optional<String> inUrl = Optional.ofNullable(parameters.remove("password"));
    Optional<String> chosen = password.or(() -> inUrl).filter(value -> !value.isEmpty());
    if (chosen.filter(value -> value.contains("\n") || value.contains("\r")).isPresent()) {
      throw new LaunchFailure("the database password must not hold a line break");
    }
    return new Database(
        url.group("hosts"),
        decode(url.group("name")),
        Map.copyOf(parameters),
        chosen.map(Secret::new));
  }

  private static String decode(String text) {
    try {
      return URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
    } catch (IllegalArgumentException e) {
      throw new LaunchFailure("SKEP_DB_URL has a % that starts no escape; write it as %25");
    }
  }
}
