package org.skep.persistence.database;

import java.sql.Connection;
import java.sql.SQLException;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.callback.Callback;
import org.flywaydb.core.api.callback.Context;
import org.flywaydb.core.api.callback.Event;

/**
 * Lifts the driver's socket timeout while a migration runs. Rewriting a large table can take long
 * enough to be mistaken for a hung database.
 */
final class UntimedMigrations implements Callback {
  private static final int UNLIMITED = 0;

  private int usualMillis;

  @Override
  public boolean supports(Event event, Context context) {
    return event == Event.BEFORE_EACH_MIGRATE || event == Event.AFTER_EACH_MIGRATE;
  }

  @Override
  public void handle(Event event, Context context) {
    Connection connection = context.getConnection();
    try {
      if (event == Event.BEFORE_EACH_MIGRATE) {
        usualMillis = connection.getNetworkTimeout();
        connection.setNetworkTimeout(Runnable::run, UNLIMITED);
      } else {
        connection.setNetworkTimeout(Runnable::run, usualMillis);
      }
    } catch (SQLException e) {
      throw new FlywayException("cannot set the socket timeout", e);
    }
  }

  @Override
  public boolean canHandleInTransaction(Event event, Context context) {
    return true;
  }

  @Override
  public String getCallbackName() {
    return "patient-migrations";
  }
}
