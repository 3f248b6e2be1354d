package org.skep.harness;

import java.net.URI;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jboss.arquillian.container.test.api.RunAsClient;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.extension.ExtendWith;
import org.skep.server.Database;
import org.skep.vocabulary.Role;

/** A client of the one server that all tests share, so each test makes up names of its own. */
@ExtendWith(ArquillianExtension.class)
@RunAsClient
public abstract class ServerTest {
  private final Map<String, String> settings = new HashMap<>();

  /** Such as {@code http://127.0.0.1:41234}, without a trailing slash. */
  protected final URI base() {
    return SharedServer.get().base();
  }

  protected final Http anonymous() {
    return Http.to(base());
  }

  protected final Http admin() {
    return anonymous().bearer(adminToken());
  }

  protected final String adminToken() {
    return SharedServer.get().adminToken();
  }

  protected final List<ProcessHandle> serverProcesses() {
    return SharedServer.get().children();
  }

  /** A caller with a new token. */
  protected final Http user(String name, Role role) {
    HttpReply created =
        admin().post("/admin/tokens", Map.of("name", name, "role", role.toString()));
    if (created.status() != 201) {
      created.expect(200);
    }
    return anonymous().bearer(created.at("/token").asText());
  }

  /** Changes a {@code skep.} setting in the running server until this test ends. */
  protected final void setting(String name, String value) {
    if (!TestSettings.covers(name)) {
      throw new IllegalArgumentException("A setting's name starts with skep., unlike " + name);
    }
    settings.put(TestSettings.key(name), value);
    SharedServer.get().apply(settings);
  }

  /** A new connection to the server's database, for the caller to close. */
  protected final Connection database() {
    try {
      return SharedServer.get().database().connect();
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The variables that give a {@link Served} a new, empty database beside the server's. */
  protected final Map<String, String> newDatabase() throws SQLException {
    String name = "db" + UUID.randomUUID().toString().replace("-", "");
    try (Connection connection = database();
        PreparedStatement create = connection.prepareStatement("create database " + name)) {
      create.execute();
    }
    Database shared = SharedServer.get().database();
    return Map.of(
        "SKEP_DB_URL", "jdbc:postgresql://" + shared.hosts() + "/" + name,
        "SKEP_DB_USER", shared.parameters().get("user"),
        "SKEP_DB_PASSWORD", shared.password().orElseThrow().value());
  }

  @AfterEach
  protected final void undoSettings() {
    if (!settings.isEmpty()) {
      settings.clear();
      SharedServer.get().apply(settings);
    }
  }
}
