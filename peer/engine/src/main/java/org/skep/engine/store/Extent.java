package org.skep.engine.store;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/**
 * A file, and the stretch of the content that it holds. It is opened anew for each call: a folder
 * may have more files than a process has descriptors, and an interrupt closes a shared channel.
 *
 * @param foreign whether it was there before us, in which case it is only ever read
 */
record Extent(Path path, long offset, long bytes, boolean foreign) {
  long end() {
    return offset + bytes;
  }

  void read(long position, ByteBuffer into) throws IOException {
    try (FileChannel file = FileChannel.open(path, READ, NOFOLLOW_LINKS)) {
      readFully(file, position, into);
    }
  }

  void write(long position, ByteBuffer data) throws IOException {
    if (foreign) {
      ByteBuffer present = ByteBuffer.allocate(data.remaining());
      read(position, present);
      if (!present.flip().equals(data)) {
        throw inTheWay(path);
      }
      return;
    }
    try (FileChannel file = FileChannel.open(path, WRITE, NOFOLLOW_LINKS)) {
      writeFully(file, position, data);
    }
  }

  void force() throws IOException {
    try (FileChannel file = FileChannel.open(path, foreign ? READ : WRITE, NOFOLLOW_LINKS)) {
      file.force(true);
    }
  }

  static IOException inTheWay(Path path) {
    return new IOException(path + " exists and is not this content's; move it away");
  }

  static void readFully(FileChannel file, long position, ByteBuffer into) throws IOException {
    long start = position - into.position();
    while (into.hasRemaining()) {
      if (file.read(into, start + into.position()) < 0) {
        throw new EOFException("a stored file has been cut short");
      }
    }
  }

  static void writeFully(FileChannel file, long position, ByteBuffer data) throws IOException {
    long start = position - data.position();
    while (data.hasRemaining()) {
      file.write(data, start + data.position());
    }
  }
}
