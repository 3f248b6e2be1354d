package org.skep.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URLEncoder;
import java.util.Optional;
import java.util.Properties;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.postgresql.Driver;
import org.skep.vocabulary.Secret;

class DatabaseUrlTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "jdbc:postgresql://db.example:6432/skep?user=ops&password=p%40s%2Bs&sslmode=require",
        "postgres://ops:p%40s+s@db.example:6432/skep?sslmode=require",
        "postgresql://ops:p@s+s@db.example:6432/skep?sslmode=require"
      })
  void readsEachForm(String url) {
    Database database = parse(url);

    assertThat(database.password()).contains(new Secret("p@s+s"));
    assertThat(asTheDriverReads(database))
        .containsEntry("PGHOST", "db.example")
        .containsEntry("PGPORT", "6432")
        .containsEntry("PGDBNAME", "skep")
        .containsEntry("user", "ops")
        .containsEntry("sslmode", "require");
    assertThat(database.jdbcUrl()).doesNotContain("password");
  }

  @Test
  void readsSeveralHostsAndIpv6() {
    assertThat(asTheDriverReads(parse("postgres://[::1]:5433,standby/skep")))
        .containsEntry("PGHOST", "[::1],standby")
        .containsEntry("PGPORT", "5433,5432");
  }

  @Test
  void credentialsGivenApartWin() {
    Database database =
        DatabaseUrl.parse("postgres://a:b@db/skep", Optional.of("ops"), Optional.of("%$ {x}"));

    assertThat(database.parameters()).containsEntry("user", "ops");
    assertThat(database.password()).contains(new Secret("%$ {x}"));
  }

  @Test
  void theUrlMayChangeATimeout() {
    assertThat(asTheDriverReads(parse("postgres://db/skep"))).containsEntry("connectTimeout", "3");
    assertThat(asTheDriverReads(parse("postgres://db/skep?connectTimeout=9")))
        .containsEntry("connectTimeout", "9");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mysql://ops:hunter2@db/skep",
        "postgres://ops:hunter2@db",
        "postgres://ops:hunter2%@db/skep",
        "postgres://ops:hunter2/x@db/skep",
        "postgres://ops:hunter2@db:port/skep"
      })
  void refusesWithoutQuotingThePassword(String url) {
    assertThatThrownBy(() -> parse(url))
        .isInstanceOf(LaunchFailure.class)
        .hasMessageContaining("SKEP_DB_URL")
        .hasMessageNotContaining("hunter2");
  }

  @Property(seed = "17", tries = 200)
  void anyNameReachesTheDriverAndNothingInItSpeaksToPayara(
      @ForAll @StringLength(min = 1, max = 20) @CharRange(from = ' ', to = 'ÿ') String name) {
    String escaped = URLEncoder.encode(name, UTF_8).replace("+", "%20");

    Database database = parse("postgres://%s:%s@db/%s".formatted(escaped, escaped, escaped));

    assertThat(database.password()).contains(new Secret(name));
    assertThat(asTheDriverReads(database))
        .containsEntry("user", name)
        .containsEntry("PGDBNAME", name);
    assertThat(database.jdbcUrl()).doesNotContain(" ", "$", "\"", "'", "\\");
  }

  private static Database parse(String url) {
    return DatabaseUrl.parse(url, Optional.empty(), Optional.empty());
  }

  private static Properties asTheDriverReads(Database database) {
    return Driver.parseURL(database.jdbcUrl(), null);
  }
}
