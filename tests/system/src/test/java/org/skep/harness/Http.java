package org.skep.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.Map;
import java.util.TreeMap;

/**
 * An immutable HTTP client on plain sockets, which sends exactly what it is given. A body is a
 * string or bytes, sent as they are, or anything else, sent as JSON.
 */
public final class Http {
  private static final ObjectMapper JSON = new ObjectMapper();

  private final URI base;
  private final InetSocketAddress source;
  private final String version;
  private final Map<String, String> headers;

  private Http(URI base, InetSocketAddress source, String version, Map<String, String> headers) {
    this.base = base;
    this.source = source;
    this.version = version;
    this.headers = headers;
  }

  public static Http to(URI base) {
    return new Http(base, null, "HTTP/1.1", Map.of());
  }

  /** Connects from another loopback address, such as 127.0.0.2. */
  public Http from(String loopbackAddress) {
    return new Http(base, new InetSocketAddress(loopbackAddress, 0), version, headers);
  }

  /** Sets a header, in place of the client's own if it has one; an empty value leaves it out. */
  public Http header(String name, String value) {
    Map<String, String> changed = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    changed.putAll(headers);
    changed.put(name, value);
    return new Http(base, source, version, changed);
  }

  public Http bearer(String token) {
    return header("Authorization", "Bearer " + token);
  }

  public Http http10() {
    return new Http(base, source, "HTTP/1.0", headers);
  }

  public HttpReply get(String path) {
    return send("GET", path, null);
  }

  public HttpReply get(String path, Object body) {
    return send("GET", path, bytes(body));
  }

  public HttpReply post(String path, Object body) {
    return send("POST", path, bytes(body));
  }

  public HttpReply put(String path) {
    return send("PUT", path, new byte[0]);
  }

  public HttpReply put(String path, Object body) {
    return send("PUT", path, bytes(body));
  }

  public HttpReply delete(String path) {
    return send("DELETE", path, null);
  }

  public HttpReply delete(String path, Object body) {
    return send("DELETE", path, bytes(body));
  }

  /** One request on a connection of its own. The body may be null. */
  public HttpReply send(String method, String path, byte[] body) {
    try (Pending request = begin(method, path, body)) {
      return request.reply();
    }
  }

  /** Sends a request and reads nothing. With a longer {@code Content-Length}, more can follow. */
  public Pending begin(String method, String path, byte[] body) {
    ByteArrayOutputStream request = new ByteArrayOutputStream();
    request.writeBytes(head(method, path, body).getBytes(UTF_8));
    request.writeBytes(body == null ? new byte[0] : body);
    return Pending.connect(source, base, method, path).send(request.toByteArray());
  }

  private String head(String method, String path, byte[] body) {
    Map<String, String> all = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    all.put("Host", base.getAuthority());
    all.put("Connection", "close");
    if (body != null && !headers.containsKey("Transfer-Encoding")) {
      all.put("Content-Length", String.valueOf(body.length));
    }
    if (body != null && body.length > 0) {
      all.put("Content-Type", "application/json");
    }
    all.putAll(headers);
    all.values().removeIf(String::isEmpty);
    StringBuilder head = new StringBuilder(method + " " + path + " " + version + "\r\n");
    all.forEach((name, value) -> head.append(name).append(": ").append(value).append("\r\n"));
    return head.append("\r\n").toString();
  }

  private static byte[] bytes(Object body) {
    if (body instanceof byte[] raw) {
      return raw;
    }
    return (body instanceof String text ? text : JSON.valueToTree(body).toString()).getBytes(UTF_8);
  }
}
