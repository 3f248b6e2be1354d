package org.skep.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skep.harness.HttpReply;
import org.skep.harness.ServerTest;

/** The launcher's settings for Payara and PostgreSQL, seen on the server that the tests share. */
class SharedServerIT extends ServerTest {
  @Test
  void listensOnLoopbackAlone() throws IOException {
    assertThat(serverProcesses()).as("Micro and PostgreSQL").hasSize(2);
    assertThat(Listeners.of(serverProcesses()))
        .isNotEmpty()
        .allMatch(InetAddress::isLoopbackAddress);
  }

  @Test
  void namesNoProductOrVersion() {
    HttpReply reply = anonymous().get("/no/such/page").expect(404);

    assertThat(reply.header("Server")).isEmpty();
    assertThat(reply.header("X-Powered-By")).isEmpty();
    assertThat(reply.text()).doesNotContain("Payara");
  }

  @ParameterizedTest
  @CsvSource({
    "show fsync, on",
    "show synchronous_commit, on",
    "show server_encoding, UTF8",
    "select lower('ÄЖ'), äж"
  })
  void theDatabaseIsDurableAndKnowsEveryScript(String query, String expected) throws SQLException {
    try (Connection connection = database();
        ResultSet row = connection.createStatement().executeQuery(query)) {
      row.next();
      assertThat(row.getString(1)).isEqualTo(expected);
    }
  }

  @Test
  void theDatabaseWantsItsPassword() throws SQLException {
    try (Connection connection = database()) {
      String url = connection.getMetaData().getURL();

      assertThatThrownBy(() -> DriverManager.getConnection(url, "skep", "wrong"))
          .hasMessageContaining("password authentication failed");
    }
  }
}
