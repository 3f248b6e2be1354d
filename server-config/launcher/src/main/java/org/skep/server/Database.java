package org.skep.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.net.URLEncoder;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import org.skep.vocabulary.Secret;

/**
 * How to reach a PostgreSQL database.
 *
 * @param hosts one {@code host[:port]} or several, separated by commas
 * @param parameters the driver's parameters, including the user but never the password
 */
public record Database(
    String hosts, String name, Map<String, String> parameters, Optional<Secret> password) {
  /**
   * With these timeouts, a database that is down or hung fails a request instead of holding its
   * thread.
   */
  private static final Map<String, String> DEFAULTS =
      Map.of(
          "connectTimeout", "3",
          "loginTimeout", "10",
          "socketTimeout", "30",
          "tcpKeepAlive", "true",
          "ApplicationName", "skep");

  /**
   * Returns a URL without the password, and without any space, quote or dollar sign for Payara to
   * interpret.
   */
  String jdbcUrl() {
    Map<String, String> all = new TreeMap<>(DEFAULTS);
    all.putAll(parameters);
    return all.entrySet().stream()
        .map(parameter -> encode(parameter.getKey()) + "=" + encode(parameter.getValue()))
        .collect(joining("&", "jdbc:postgresql://" + hosts + "/" + encode(name) + "?", ""));
  }

  public Connection connect() throws SQLException {
    Properties credentials = new Properties();
    password.ifPresent(secret -> credentials.setProperty("password", secret.value()));
    return DriverManager.getConnection(jdbcUrl(), credentials);
  }

  void requireReachable() {
    try {
      connect().close();
    } catch (SQLException e) {
      String cause = e.getCause() == null ? "" : " (" + e.getCause() + ")";
      throw new LaunchFailure(
          "cannot reach the database " + this + " of SKEP_DB_URL: " + e.getMessage() + cause);
    }
  }

  private static String encode(String text) {
    return URLEncoder.encode(text, UTF_8);
  }

  @Override
  public String toString() {
    return hosts + "/" + name;
  }
}
