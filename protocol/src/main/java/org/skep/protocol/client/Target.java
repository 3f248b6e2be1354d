package org.skep.protocol.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URLEncoder;
import org.jspecify.annotations.Nullable;

/** A path below the server's address, and a query, both already escaped. */
record Target(String path, String query) {
  static Target of(String path) {
    return new Target(path, "");
  }

  /** Adds one path segment, whatever characters it holds. */
  Target slash(Object segment) {
    String text = escape(segment.toString());
    // Left alone, these two would be taken for steps through the path.
    boolean dots = text.equals(".") || text.equals("..");
    return new Target(path + "/" + (dots ? text.replace(".", "%2E") : text), query);
  }

  /** Adds a query parameter, unless it has no value. */
  Target with(String name, @Nullable Object value) {
    if (value == null) {
      return this;
    }
    return new Target(
        path, (query.isEmpty() ? "" : query + "&") + name + "=" + escape(value.toString()));
  }

  URI at(URI server) {
    return URI.create(server + path + (query.isEmpty() ? "" : "?" + query));
  }

  static String escape(String text) {
    return URLEncoder.encode(text, UTF_8).replace("+", "%20");
  }
}
