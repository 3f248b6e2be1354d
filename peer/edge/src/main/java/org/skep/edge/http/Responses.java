package org.skep.edge.http;

import java.nio.ByteBuffer;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.skep.protocol.json.MessageWriter;

/** What the replies of routes and Jetty's own error replies have in common. */
final class Responses {
  private Responses() {}

  static void setCommonHeaders(Response response) {
    response.getHeaders().put("Cache-Control", "no-store").put("X-Content-Type-Options", "nosniff");
  }

  static void writeJson(Response response, Object message, boolean last, Callback written) {
    byte[] json = MessageWriter.write(message);
    response
        .getHeaders()
        .put("Content-Type", "application/json")
        .put("Content-Length", json.length);
    response.write(last, ByteBuffer.wrap(json), written);
  }
}
