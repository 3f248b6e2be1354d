package org.skep.persistence.database;

import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.Query;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skep.vocabulary.Scalar;

/**
 * Set-based statements, run in the entity manager's transaction and after its pending changes. A
 * parameter may be a vocabulary value, an instant, a duration, an enum or a collection of text.
 */
@ApplicationScoped
public class Sql {
  private static final int ROWS_IN_MEMORY = 1_000;

  private static final Duration LONGEST_CHANGE = Duration.ofMinutes(10);

  @PersistenceContext EntityManager entities;

  /** Makes one value of the current row. */
  @FunctionalInterface
  public interface RowReader<T> {
    T read(Row row) throws SQLException;
  }

  public <T> List<T> list(String query, RowReader<T> reader, @Nullable Object... parameters) {
    try (PreparedStatement statement = prepare(query)) {
      bind(statement, parameters);
      statement.setFetchSize(ROWS_IN_MEMORY);
      try (ResultSet rows = statement.executeQuery()) {
        Row row = new Row(rows);
        List<T> values = new ArrayList<>();
        while (rows.next()) {
          values.add(reader.read(row));
        }
        return values;
      }
    } catch (SQLException e) {
      throw new PersistenceException(e);
    }
  }

  public <K, V> Map<K, V> map(
      String query, RowReader<K> key, RowReader<V> value, @Nullable Object... parameters) {
    Map<K, V> found = new HashMap<>();
    list(query, row -> Map.entry(key.read(row), value.read(row)), parameters)
        .forEach(entry -> found.put(entry.getKey(), entry.getValue()));
    return found;
  }

  public <T> Optional<T> first(String query, RowReader<T> reader, @Nullable Object... parameters) {
    return list(query, reader, parameters).stream().findFirst();
  }

  public <T> T one(String query, RowReader<T> reader, @Nullable Object... parameters) {
    return first(query, reader, parameters).orElseThrow();
  }

  /** Managed entities, from a query whose parameters are numbered and not null. */
  public <T> List<T> entities(Class<T> type, String statement, Object... parameters) {
    Query query = entities.createNativeQuery(statement, type);
    for (int i = 0; i < parameters.length; i++) {
      query.setParameter(i + 1, plain(parameters[i]));
    }
    List<?> found = query.getResultList();
    return found.stream().map(type::cast).toList();
  }

  /** Returns the number of rows changed. */
  public int update(String change, @Nullable Object... parameters) {
    try (PreparedStatement statement = prepare(change)) {
      bind(statement, parameters);
      return statement.executeUpdate();
    } catch (SQLException e) {
      throw new PersistenceException(e);
    }
  }

  /**
   * Runs a change of many rows with a longer socket timeout, so that the driver does not mistake it
   * for a hung database.
   */
  public <T> T withLongTimeout(Supplier<T> change) {
    try {
      Connection connection = entities.unwrap(Connection.class);
      int usualMillis = connection.getNetworkTimeout();
      connection.setNetworkTimeout(Runnable::run, Math.toIntExact(LONGEST_CHANGE.toMillis()));
      try {
        return change.get();
      } finally {
        connection.setNetworkTimeout(Runnable::run, usualMillis);
      }
    } catch (SQLException e) {
      throw new PersistenceException(e);
    }
  }

  public void run(Script script) {
    try (PreparedStatement statement = prepare(script.text())) {
      bind(statement, script.parameters());
      script.execute(statement);
    } catch (SQLException e) {
      throw new PersistenceException(e);
    }
  }

  /** Runs one statement for each row of parameters. */
  public void batch(String change, List<@Nullable Object[]> rows) {
    if (rows.isEmpty()) {
      return;
    }
    try (PreparedStatement statement = prepare(change)) {
      for (@Nullable Object[] row : rows) {
        bind(statement, row);
        statement.addBatch();
      }
      statement.executeBatch();
    } catch (SQLException e) {
      throw new PersistenceException(e);
    }
  }

  /**
   * Waits until no other transaction, on any node, holds the lock of that name, and keeps it until
   * this one ends. It guards a row that may not exist yet.
   */
  public void lock(String name) {
    list("select pg_advisory_xact_lock(hashtextextended(?, 0))", row -> true, name);
  }

  /** Makes this transaction fail rather than wait longer than this for any one lock. */
  public void waitAtMost(Duration timeout) {
    one("select set_config('lock_timeout', ?, true)", row -> true, timeout.toMillis() + "ms");
  }

  public long pagesOf(String table) {
    return one(
        "select pg_relation_size(?::regclass) / current_setting('block_size')::int as pages",
        row -> row.number("pages"),
        table);
  }

  /** Makes all that this transaction reads come from one moment. Call it before anything else. */
  public void readSnapshot() {
    update("set transaction isolation level repeatable read, read only");
  }

  /**
   * Whether the failure means that no connection was available, or that one broke. The pool's own
   * failures have no SQL state.
   */
  public static boolean isOutage(Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
        .anyMatch(
            cause ->
                cause instanceof SQLException sql
                    && requireNonNullElse(sql.getSQLState(), "08").matches("(08|57P).*"));
  }

  private PreparedStatement prepare(String sql) throws SQLException {
    entities.flush();
    return entities.unwrap(Connection.class).prepareStatement(sql);
  }

  private static void bind(PreparedStatement statement, @Nullable Object[] parameters)
      throws SQLException {
    for (int i = 0; i < parameters.length; i++) {
      statement.setObject(i + 1, plain(parameters[i]));
    }
  }

  private static @Nullable Object plain(@Nullable Object parameter) {
    if (parameter instanceof Scalar<?> scalar) {
      return scalar.value();
    }
    if (parameter instanceof Instant instant) {
      return instant.atOffset(ZoneOffset.UTC);
    }
    if (parameter instanceof Duration duration) {
      return duration.toSeconds();
    }
    if (parameter instanceof Enum<?> constant) {
      return constant.name();
    }
    if (parameter instanceof Collection<?> items) {
      return items.stream().map(item -> String.valueOf(plain(item))).toArray(String[]::new);
    }
    return parameter;
  }
}
