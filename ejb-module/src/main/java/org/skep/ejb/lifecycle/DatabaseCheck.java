package org.skep.ejb.lifecycle;

import jakarta.annotation.Resource;
import jakarta.ejb.AsyncResult;
import jakarta.ejb.Asynchronous;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import java.util.Optional;
import java.util.concurrent.Future;
import javax.sql.DataSource;
import org.skep.persistence.database.Schema;

/** Asks the database on another thread, so that the caller need not wait for one that hangs. */
@Stateless
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class DatabaseCheck {
  @Resource(lookup = "jdbc/skep")
  DataSource database;

  /** Whether the database answers, and its last migration. */
  public record Finding(boolean answers, Optional<String> version) {
    static final Finding SILENT = new Finding(false, Optional.empty());
  }

  @Asynchronous
  public Future<Finding> start() {
    return new AsyncResult<>(
        Schema.answers(database) ? new Finding(true, Schema.version(database)) : Finding.SILENT);
  }
}
