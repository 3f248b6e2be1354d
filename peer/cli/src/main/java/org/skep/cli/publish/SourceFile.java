package org.skep.cli.publish;

import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.jspecify.annotations.Nullable;

/**
 * One file as it was found. It equals the result of a later scan only if the file has not changed.
 *
 * @param folder its folder in the entry, from the published folder's own name down; else empty
 * @param inode tells a file from another that was moved into its place
 */
record SourceFile(
    Path location,
    String folder,
    String name,
    long size,
    FileTime modified,
    @Nullable Object inode) {

  String entryPath() {
    return folder.isEmpty() ? name : folder + "/" + name;
  }
}
