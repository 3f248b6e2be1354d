package org.skep.persistence.database;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Sends several statements to the database in one round trip, because a round trip costs more than
 * most statements do. They run in order, and each sees what was committed before it began.
 */
public final class Script {
  private final List<String> statements = new ArrayList<>();
  private final List<@Nullable Object> parameters = new ArrayList<>();
  private final List<Optional<RowHandler>> handlers = new ArrayList<>();

  /** Takes the rows of one statement, one by one. */
  @FunctionalInterface
  public interface RowHandler {
    void take(Row row) throws SQLException;
  }

  public Script change(String statement, @Nullable Object... values) {
    return add(statement, Optional.empty(), values);
  }

  public Script query(String statement, RowHandler handler, @Nullable Object... values) {
    return add(statement, Optional.of(handler), values);
  }

  /** Inserts or overwrites any number of rows, whose keys differ. */
  public <T> Script store(String table, Collection<T> items, BiConsumer<T, ColumnArrays> writer) {
    if (items.isEmpty()) {
      return this;
    }
    ColumnArrays columns = ColumnArrays.of(items, writer);
    return change(columns.upsertInto(table), columns.arrays());
  }

  /**
   * Does {@link Sql#lock} for each name. The names are sorted, so that two nodes cannot deadlock.
   */
  public Script lock(Collection<String> names) {
    return change(
        "select count(pg_advisory_xact_lock(hashtextextended(name, 0))) from unnest(?::text[]) as name",
        new TreeSet<>(names));
  }

  String text() {
    return String.join(";\n", statements);
  }

  @Nullable Object[] parameters() {
    return parameters.toArray();
  }

  void execute(PreparedStatement prepared) throws SQLException {
    prepared.execute();
    for (Optional<RowHandler> handler : handlers) {
      if (handler.isPresent()) {
        try (ResultSet rows = prepared.getResultSet()) {
          Row row = new Row(rows);
          while (rows.next()) {
            handler.get().take(row);
          }
        }
      }
      prepared.getMoreResults();
    }
  }

  private Script add(String statement, Optional<RowHandler> handler, @Nullable Object[] values) {
    statements.add(statement);
    handlers.add(handler);
    parameters.addAll(Arrays.asList(values));
    return this;
  }
}
