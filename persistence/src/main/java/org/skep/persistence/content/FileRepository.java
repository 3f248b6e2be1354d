package org.skep.persistence.content;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.skep.persistence.database.Row;
import org.skep.persistence.database.Sql;
import org.skep.vocabulary.ContentId;
import org.skep.vocabulary.torrent.IndexedFile;

/** The files of index entries, in the order that their fragments run. */
@ApplicationScoped
public class FileRepository {
  /**
   * Batches are bounded because the driver keeps every row of one in memory, at many times its
   * size.
   */
  private static final int ROWS_AT_ONCE = 1_000;

  @Inject Sql sql;

  public List<IndexedFile> of(ContentId content) {
    return sql.list(
        "select * from content_file where content_id = ? order by position",
        FileRepository::file,
        content);
  }

  public void replace(ContentId content, List<IndexedFile> files) {
    sql.update("delete from content_file where content_id = ?", content);
    for (int first = 0; first < files.size(); first += ROWS_AT_ONCE) {
      sql.batch(
          """
          insert into content_file
            (content_id, position, path, name, stated_size, bytes, fragment_ids, hashes)
          values (?, ?, ?, ?, ?, ?, ?, ?)
          """,
          IntStream.range(first, Math.min(files.size(), first + ROWS_AT_ONCE))
              .mapToObj(position -> row(content, position, files.get(position)))
              .toList());
    }
  }

  /** Returns the number of an entry's files plus the number of their hashes. */
  public long linesOf(ContentId content) {
    return sql.one(
        "select sum(1 + cardinality(hashes)) as lines from content_file where content_id = ?",
        row -> row.number("lines"),
        content);
  }

  private static @Nullable Object[] row(ContentId content, int position, IndexedFile file) {
    return new @Nullable Object[] {
      content,
      position,
      file.path(),
      file.name(),
      file.statedSize(),
      file.bytes(),
      file.hashes().stream().map(IndexedFile.Hash::fragmentId).toList(),
      file.hashes().stream().map(IndexedFile.Hash::hash).toList()
    };
  }

  private static IndexedFile file(Row row) throws SQLException {
    List<String> ids = row.texts("fragment_ids");
    List<String> hashes = row.texts("hashes");
    return new IndexedFile(
        row.text("path"),
        row.text("name"),
        row.number("stated_size"),
        row.optionalNumber("bytes").orElse(null),
        IntStream.range(0, ids.size())
            .mapToObj(i -> new IndexedFile.Hash(ids.get(i), hashes.get(i)))
            .toList());
  }
}
