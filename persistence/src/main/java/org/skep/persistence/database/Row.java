package org.skep.persistence.database;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** The current row of a query, with null columns as empty optionals. */
public final class Row {
  private final ResultSet row;

  Row(ResultSet row) {
    this.row = row;
  }

  public String text(String column) throws SQLException {
    return optionalText(column).orElseThrow();
  }

  public Optional<String> optionalText(String column) throws SQLException {
    return Optional.ofNullable(row.getString(column));
  }

  public List<String> texts(String column) throws SQLException {
    return List.of((String[]) row.getArray(column).getArray());
  }

  /** A null reads as zero, which suits counts and sums. */
  public long number(String column) throws SQLException {
    return row.getLong(column);
  }

  public Optional<Long> optionalNumber(String column) throws SQLException {
    long value = row.getLong(column);
    return row.wasNull() ? Optional.empty() : Optional.of(value);
  }

  public Optional<Integer> optionalInt(String column) throws SQLException {
    return optionalNumber(column).map(Math::toIntExact);
  }

  /** A null reads as zero. */
  public BigDecimal decimal(String column) throws SQLException {
    return requireNonNullElse(row.getBigDecimal(column), BigDecimal.ZERO);
  }

  public byte[] bytes(String column) throws SQLException {
    return row.getBytes(column);
  }

  /** A null reads as false. */
  public boolean flag(String column) throws SQLException {
    return row.getBoolean(column);
  }

  public Optional<Boolean> optionalFlag(String column) throws SQLException {
    boolean value = row.getBoolean(column);
    return row.wasNull() ? Optional.empty() : Optional.of(value);
  }

  public Instant instant(String column) throws SQLException {
    return optionalInstant(column).orElseThrow();
  }

  public Optional<Instant> optionalInstant(String column) throws SQLException {
    // This avoids getObject with a class, which Payara's wrapper looks up by reflection at each
    // call.
    return Optional.ofNullable(row.getTimestamp(column)).map(Timestamp::toInstant);
  }
}
