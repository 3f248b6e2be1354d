package org.skep.harness;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** What a server answered. */
public final class HttpReply {
  private static final ObjectMapper JSON = new ObjectMapper();

  private final String request;
  private final int status;
  private final Map<String, String> headers;
  private final byte[] body;

  private HttpReply(String request, int status, Map<String, String> headers, byte[] body) {
    this.request = request;
    this.status = status;
    this.headers = headers;
    this.body = body;
  }

  static HttpReply read(String method, String path, InputStream in) throws IOException {
    int status = Integer.parseInt(line(in).split(" ")[1]);
    Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (String line = line(in); !line.isEmpty(); line = line(in)) {
      String[] header = line.split(":", 2);
      headers.merge(header[0], header[1].strip(), (first, next) -> first + ", " + next);
    }
    if (status == 100) {
      return read(method, path, in);
    }
    byte[] body = method.equals("HEAD") ? new byte[0] : body(headers, in);
    return new HttpReply(method + " " + path, status, headers, body);
  }

  public int status() {
    return status;
  }

  public Optional<String> header(String name) {
    return Optional.ofNullable(headers.get(name));
  }

  public byte[] bytes() {
    return body.clone();
  }

  public String text() {
    return new String(body, UTF_8);
  }

  public JsonNode json() {
    try {
      return JSON.readTree(body);
    } catch (IOException e) {
      throw new AssertionError("Not JSON: " + this, e);
    }
  }

  /** The value at a JSON pointer such as {@code /peer_list/peers/0}, or a missing node. */
  public JsonNode at(String jsonPointer) {
    return json().at(jsonPointer);
  }

  public HttpReply expect(int expected) {
    assertThat(status)
        .withFailMessage(() -> "Expected " + expected + ": " + this)
        .isEqualTo(expected);
    return this;
  }

  @Override
  public String toString() {
    return request + " gave " + status + " " + text();
  }

  private static byte[] body(Map<String, String> headers, InputStream in) throws IOException {
    if (headers.containsKey("Content-Length")) {
      return exactly(Integer.parseInt(headers.get("Content-Length")), in);
    }
    if (!"chunked".equalsIgnoreCase(headers.get("Transfer-Encoding"))) {
      return in.readAllBytes();
    }
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    for (int size = Integer.parseInt(line(in), 16);
        size > 0;
        size = Integer.parseInt(line(in), 16)) {
      body.write(exactly(size, in));
      line(in);
    }
    return body.toByteArray();
  }

  private static byte[] exactly(int size, InputStream in) throws IOException {
    byte[] bytes = in.readNBytes(size);
    if (bytes.length < size) {
      throw new EOFException("The body ended after " + bytes.length + " of " + size + " bytes");
    }
    return bytes;
  }

  private static String line(InputStream in) throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    for (int next = in.read(); next != '\n'; next = in.read()) {
      if (next < 0) {
        throw new EOFException("The server hung up in the middle of a reply");
      }
      line.write(next);
    }
    return line.toString(ISO_8859_1).strip();
  }
}
