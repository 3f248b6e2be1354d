package org.skep.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.Test;
import org.postgresql.ds.PGSimpleDataSource;
import org.skep.harness.ServerTest;
import org.skep.persistence.database.Schema;

/** The timeout that finds a hung database must not end a migration that is merely long. */
class SlowMigrationIT extends ServerTest {
  private static final String SLOW_DOWN_ONE_STATEMENT =
      """
      create schema aside;
      create function aside.dawdle() returns event_trigger language plpgsql as $$ begin
        perform pg_sleep(3) from pg_event_trigger_ddl_commands()
        where command_tag = 'CREATE TABLE' and object_identity = 'public.pulse';
      end $$;
      create event trigger dawdle on ddl_command_end execute function aside.dawdle()""";

  @Test
  void outlastsTheSocketTimeout() throws SQLException {
    try (Connection shared = database();
        Statement sql = shared.createStatement()) {
      sql.execute("create role slow superuser login password 'slow'");
      sql.execute("create database slow");
      try {
        PGSimpleDataSource slow = new PGSimpleDataSource();
        slow.setUrl(shared.getMetaData().getURL());
        slow.setDatabaseName("slow");
        slow.setUser("slow");
        slow.setPassword("slow");
        try (Connection connection = slow.getConnection();
            Statement setUp = connection.createStatement()) {
          setUp.execute(SLOW_DOWN_ONE_STATEMENT);
        }
        slow.setSocketTimeout(2);

        Schema.migrate(slow);

        assertThat(Schema.answers(slow)).isTrue();
      } finally {
        sql.execute("drop database slow with (force)");
        sql.execute("drop role slow");
      }
    }
  }
}
