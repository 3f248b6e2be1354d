package org.skep.persistence.database;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Rows on their way into a table, as one array for each column: the counterpart of {@link Row}.
 * Every row must name the same columns in the same order.
 */
public final class ColumnArrays {
  private final int rows;
  private final List<Column> columns = new ArrayList<>();
  private int row;
  private int next;

  private enum Kind {
    KEY("text", String[]::new),
    TEXT("text", String[]::new),
    NUMBER("bigint", Long[]::new),
    FLAG("boolean", Boolean[]::new),
    BYTES("bytea", byte[][]::new),
    /**
     * An instant is sent as microseconds, because the driver would send an array of times as text.
     */
    INSTANT("bigint", Long[]::new);

    final String sqlType;

    @SuppressWarnings("ImmutableEnumChecker") // A constructor.
    final IntFunction<Object[]> array;

    Kind(String sqlType, IntFunction<Object[]> array) {
      this.sqlType = sqlType;
      this.array = array;
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Column(String name, Kind kind, @Nullable Object[] values) {
    String value() {
      return kind == Kind.INSTANT ? "timestamptz 'epoch' + " + name + " * interval '1 us'" : name;
    }
  }

  private ColumnArrays(int rows) {
    this.rows = rows;
  }

  static <T> ColumnArrays of(Collection<T> items, BiConsumer<T, ColumnArrays> writer) {
    ColumnArrays columns = new ColumnArrays(items.size());
    for (T item : items) {
      columns.next = 0;
      writer.accept(item, columns);
      columns.row++;
    }
    return columns;
  }

  /** A part of the primary key. */
  public ColumnArrays key(String name, String value) {
    return add(name, Kind.KEY, value);
  }

  public ColumnArrays text(String name, @Nullable String value) {
    return add(name, Kind.TEXT, value);
  }

  public ColumnArrays number(String name, @Nullable Number value) {
    return add(name, Kind.NUMBER, value == null ? null : value.longValue());
  }

  public ColumnArrays flag(String name, @Nullable Boolean value) {
    return add(name, Kind.FLAG, value);
  }

  public ColumnArrays bytes(String name, byte[] value) {
    return add(name, Kind.BYTES, value);
  }

  public ColumnArrays instant(String name, @Nullable Instant value) {
    return add(
        name,
        Kind.INSTANT,
        value == null ? null : value.getEpochSecond() * 1_000_000 + value.getNano() / 1_000);
  }

  /** The statement whose parameters are the {@link #arrays}. */
  String upsertInto(String table) {
    StringJoiner names = new StringJoiner(", ", " (", ")");
    StringJoiner values = new StringJoiner(", ", " select ", "");
    StringJoiner arrays = new StringJoiner(", ", " from unnest(", ") as given");
    StringJoiner keys = new StringJoiner(", ", " on conflict (", ")");
    StringJoiner changes = new StringJoiner(", ", " do update set ", "");
    for (Column column : columns) {
      names.add(column.name());
      values.add(column.value());
      arrays.add("?::" + column.kind().sqlType + "[]");
      if (column.kind() == Kind.KEY) {
        keys.add(column.name());
      } else {
        changes.add(column.name() + " = excluded." + column.name());
      }
    }
    return "insert into " + table + names + values + arrays + names + keys + changes;
  }

  Object[] arrays() {
    return columns.stream().map(Column::values).toArray();
  }

  private ColumnArrays add(String name, Kind kind, @Nullable Object value) {
    if (row == 0) {
      columns.add(new Column(name, kind, kind.array.apply(rows)));
    }
    columns.get(next++).values()[row] = value;
    return this;
  }
}
