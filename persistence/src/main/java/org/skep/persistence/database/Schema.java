package org.skep.persistence.database;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Optional;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;

/** Brings a database up to this release. Flyway's lock lets several nodes try at once. */
public final class Schema {
  private Schema() {}

  public static void migrate(DataSource database) {
    Flyway.configure(Schema.class.getClassLoader())
        .dataSource(database)
        .locations("classpath:db/migration")
        .failOnMissingLocations(true)
        // Refuse a database that a later release has migrated.
        .ignoreMigrationPatterns(new String[0])
        .callbacks(new UntimedMigrations())
        .load()
        .migrate();
  }

  /** Whether the database is there, and migrated. */
  public static boolean answers(DataSource database) {
    try (Connection connection = database.getConnection();
        PreparedStatement query = connection.prepareStatement("select from pulse");
        ResultSet rows = query.executeQuery()) {
      return rows.next();
    } catch (SQLException away) {
      return false;
    }
  }

  /** The last migration that was applied, if the database can say. */
  public static Optional<String> version(DataSource database) {
    String last =
        "select version from flyway_schema_history where success order by installed_rank desc limit 1";
    try (Connection connection = database.getConnection();
        PreparedStatement query = connection.prepareStatement(last);
        ResultSet rows = query.executeQuery()) {
      return rows.next() ? Optional.ofNullable(rows.getString(1)) : Optional.empty();
    } catch (SQLException away) {
      return Optional.empty();
    }
  }
}
