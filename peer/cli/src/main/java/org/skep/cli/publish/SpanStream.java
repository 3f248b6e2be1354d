package org.skep.cli.publish;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;

/** Reads pieces of files one after another, with one file open at a time. */
final class SpanStream extends InputStream {
  private final Iterator<FragmentLayout.Span> spans;
  private InputStream file = nullInputStream();
  private Path path = Path.of("");
  private int left;

  SpanStream(List<FragmentLayout.Span> spans) {
    this.spans = spans.iterator();
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (left == 0) {
      if (!spans.hasNext()) {
        return -1;
      }
      open(spans.next());
    }
    int count = file.read(into, offset, Math.min(length, left));
    if (count < 0) {
      throw new IOException(path + " has become shorter");
    }
    left -= count;
    return count;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  private void open(FragmentLayout.Span span) throws IOException {
    file.close();
    path = span.file();
    file = Files.newInputStream(path);
    file.skipNBytes(span.position());
    left = span.length();
  }
}
