package org.skep.edge.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.DefaultHttpHeaders;
import io.netty.handler.codec.http.DefaultHttpResponse;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.QueryStringDecoder;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.skep.protocol.Failure;
import org.skep.protocol.json.MessageWriter;

/** One request and its reply, used by one thread. Each connection carries a single call. */
public final class Call {
  /** How long the other side may send nothing, or take nothing. */
  static final Duration PATIENCE = Duration.ofSeconds(60);

  private static final int RETRY_SECONDS = 2;

  private final Channel channel;
  private final HttpRequest request;
  private final RequestBody body;
  private final HttpHeaders replyHeaders = new DefaultHttpHeaders();
  private boolean answered;

  /** The caller has left or stalled, so there is nobody to answer. */
  static final class Gone extends IOException {
    Gone(String reason) {
      super(reason);
    }
  }

  Call(Channel channel, HttpRequest request, RequestBody body) {
    this.channel = channel;
    this.request = request;
    this.body = body;
  }

  public String method() {
    return request.method().name();
  }

  /** The decoded segments of the path, without empty ones. */
  public List<String> path() {
    try {
      return Stream.of(new QueryStringDecoder(request.uri()).rawPath().split("/", -1))
          .filter(segment -> !segment.isEmpty())
          .map(raw -> new String(raw.replace("+", "%2B").getBytes(ISO_8859_1), UTF_8))
          .map(segment -> URLDecoder.decode(segment, UTF_8))
          .toList();
    } catch (IllegalArgumentException e) {
      throw new HttpFailure(HttpResponseStatus.BAD_REQUEST, "the path has a broken percent-escape");
    }
  }

  public Optional<String> header(String name) {
    return Optional.ofNullable(request.headers().get(name));
  }

  /** Empty for a chunked body. */
  public OptionalLong bodyLength() {
    return HttpUtil.isTransferEncodingChunked(request)
        ? OptionalLong.empty()
        : OptionalLong.of(HttpUtil.getContentLength(request, 0L));
  }

  /** Tells a caller that waits for it to send the body. */
  public InputStream openBody() throws IOException {
    if (HttpUtil.is100ContinueExpected(request)) {
      send(new DefaultFullHttpResponse(HttpVersion.HTTP_1_1, HttpResponseStatus.CONTINUE));
    }
    return body;
  }

  /** Sets a header of the reply, whether that turns out a success or a failure. */
  public void setHeader(String name, Object value) {
    replyHeaders.set(name, value.toString());
  }

  /** Refuses every method but these. */
  public void allow(String... methods) {
    if (!List.of(methods).contains(method())) {
      String allowed = String.join(", ", methods);
      setHeader("Allow", allowed);
      throw new HttpFailure(
          HttpResponseStatus.METHOD_NOT_ALLOWED, "the method must be one of " + allowed);
    }
  }

  public void reply(HttpResponseStatus status, Object message) throws IOException {
    byte[] json = MessageWriter.write(message);
    setHeader("Content-Type", "application/json");
    begin(status, json.length);
    if (!method().equals("HEAD")) {
      write(ByteBuffer.wrap(json));
    }
  }

  /** Sends the head of a reply, whose body {@link #write} then sends. */
  public void begin(HttpResponseStatus status, long length) throws IOException {
    send(head(status, length));
  }

  /** Returns once the system has taken the bytes, so that the buffer can be used again. */
  public void write(ByteBuffer bytes) throws IOException {
    send(Unpooled.wrappedBuffer(bytes));
  }

  /** Closes the connection. Any thread may. */
  @SuppressWarnings("FutureReturnValueIgnored") // Nothing can be done if closing fails.
  public void cut() {
    channel.close();
  }

  boolean isAnswered() {
    return answered;
  }

  /** Answers 503, and does not wait. */
  ChannelFuture replyBusy() {
    byte[] json = MessageWriter.write(new Failure("the edge is busy; try again soon"));
    setHeader("Content-Type", "application/json");
    setHeader("Retry-After", RETRY_SECONDS);
    ChannelFuture head =
        channel.writeAndFlush(head(HttpResponseStatus.SERVICE_UNAVAILABLE, json.length));
    return method().equals("HEAD") ? head : channel.writeAndFlush(Unpooled.wrappedBuffer(json));
  }

  private DefaultHttpResponse head(HttpResponseStatus status, long length) {
    answered = true;
    setHeader("Content-Length", length);
    setHeader("Connection", "close");
    setHeader("Cache-Control", "no-store");
    setHeader("X-Content-Type-Options", "nosniff");
    return new DefaultHttpResponse(HttpVersion.HTTP_1_1, status, replyHeaders);
  }

  private void send(Object part) throws Gone {
    ChannelFuture sent = channel.writeAndFlush(part);
    if (!sent.awaitUninterruptibly(PATIENCE.toMillis()) || !sent.isSuccess()) {
      throw new Gone("the reply is not taken");
    }
  }
}
