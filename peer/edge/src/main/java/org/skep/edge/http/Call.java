package org.skep.edge.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.eclipse.jetty.http.HttpStatus.BAD_REQUEST_400;
import static org.eclipse.jetty.http.HttpStatus.INTERNAL_SERVER_ERROR_500;
import static org.eclipse.jetty.http.HttpStatus.METHOD_NOT_ALLOWED_405;
import static org.eclipse.jetty.http.HttpStatus.SERVICE_UNAVAILABLE_503;

import java.io.Closeable;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.RejectedExecutionException;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.io.EofException;
import org.eclipse.jetty.io.RetainableByteBuffer;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.BufferUtil;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.thread.Invocable.InvocationType;
import org.jspecify.annotations.Nullable;
import org.skep.protocol.Failure;

/**
 * One request and its reply. A call is a chain of steps that run one at a time, and it holds no
 * thread between them. The last thing that a step does is one of these:
 *
 * <ul>
 *   <li>name the next step, with {@link #read}, {@link #begin}, {@link #write} or {@link #after};
 *   <li>end the call, with {@link #reply}, {@link #end} or {@link #abort};
 *   <li>throw. An {@link HttpFailure} becomes the reply, and anything else is logged as a 500.
 * </ul>
 *
 * <p>If the caller leaves or stalls, the next step is not run, and the call ends.
 */
public final class Call {
  private static final Logger LOG = Logger.getLogger(Call.class.getName());
  private static final int RETRY_SECONDS = 2;

  /** A piece of a call's work. It may use the disk, and should wait for nothing else. */
  public interface Step {
    void run() throws IOException;
  }

  /** A step that is given a buffer, which it must not keep. */
  public interface BufferStep {
    void run(ByteBuffer bytes) throws IOException;
  }

  private final Request request;
  private final Response response;
  private final Callback done;
  private final CallPool pool;
  private final EndPoint socket;
  private final Deque<Closeable> resources = new ArrayDeque<>();
  private Content.@Nullable Chunk received;
  private boolean askedForBody;
  private volatile boolean ended;

  Call(Request request, Response response, Callback done, CallPool pool) {
    this.request = request;
    this.response = response;
    this.done = done;
    this.pool = pool;
    this.socket = request.getConnectionMetaData().getConnection().getEndPoint();
  }

  public String method() {
    return request.getMethod();
  }

  /** The decoded segments of the path, without empty ones. */
  public List<String> path() {
    try {
      return Stream.of(requireNonNullElse(request.getHttpURI().getPath(), "").split("/", -1))
          .filter(segment -> !segment.isEmpty())
          .map(segment -> URLDecoder.decode(segment.replace("+", "%2B"), UTF_8))
          .toList();
    } catch (IllegalArgumentException e) {
      throw new HttpFailure(BAD_REQUEST_400, "the path has a broken percent-escape");
    }
  }

  public Optional<String> header(String name) {
    return Optional.ofNullable(request.getHeaders().get(name));
  }

  /** Empty for a chunked body. */
  public OptionalLong bodyLength() {
    return request.getHeaders().contains(HttpHeader.TRANSFER_ENCODING)
        ? OptionalLong.empty()
        : OptionalLong.of(Math.max(0, request.getLength()));
  }

  /** Sets a header of the reply, whether that turns out a success or a failure. */
  public void setHeader(String name, Object value) {
    response.getHeaders().put(name, value.toString());
  }

  /** Refuses every method but these. */
  public void allow(String... methods) {
    if (!List.of(methods).contains(method())) {
      String allowed = String.join(", ", methods);
      setHeader("Allow", allowed);
      throw new HttpFailure(METHOD_NOT_ALLOWED_405, "the method must be one of " + allowed);
    }
  }

  /** Makes a failure that tells the caller to try again soon. */
  public HttpFailure unavailable(String reason) {
    setHeader("Retry-After", RETRY_SECONDS);
    return new HttpFailure(SERVICE_UNAVAILABLE_503, reason);
  }

  /** Has the resource closed when the call ends, for whatever reason. */
  public void onEnd(Closeable resource) {
    resources.push(resource);
  }

  /**
   * Gives the next step from one to {@code most} bytes of the request's body, or none at its end.
   * The bytes are valid until the next read.
   */
  public void read(int most, BufferStep next) {
    schedule(() -> readNow(most, next));
  }

  /** Runs the next step after a delay. */
  public void after(Duration delay, Step next) throws IOException {
    if (delay.isZero()) {
      next.run();
    } else {
      request.getComponents().getScheduler().schedule(() -> schedule(next), delay);
    }
  }

  /** Replies with a JSON body. */
  public void reply(int status, Object message) {
    prepare(status);
    Responses.writeJson(
        response, message, /* last= */ true, Callback.from(this::succeed, this::fail));
  }

  /** Replies without a body. */
  public void reply(int status) {
    prepare(status);
    end();
  }

  /**
   * Sends the headers of a reply, whose body follows by {@link #write} and {@link #end}.
   *
   * @param length empty if it is not known yet
   */
  public void begin(int status, OptionalLong length, Step next) {
    prepare(status);
    length.ifPresent(bytes -> setHeader("Content-Length", bytes));
    response.write(/* last= */ false, BufferUtil.EMPTY_BUFFER, then(next));
  }

  /**
   * Sends a part of the reply's body, and goes on once the system has taken it.
   *
   * @param fill puts exactly {@code length} bytes into a buffer that is lent for this write alone
   */
  public void write(int length, BufferStep fill, Step next) throws IOException {
    RetainableByteBuffer lent =
        request.getComponents().getByteBufferPool().acquire(length, /* direct= */ true);
    ByteBuffer bytes = lent.getByteBuffer().clear().limit(length);
    try {
      fill.run(bytes);
    } catch (IOException | RuntimeException e) {
      lent.release();
      throw e;
    }
    response.write(/* last= */ false, bytes.rewind(), Callback.from(lent::release, then(next)));
  }

  /** Completes the reply. */
  public void end() {
    response.write(
        /* last= */ true, BufferUtil.EMPTY_BUFFER, Callback.from(this::succeed, this::fail));
  }

  /** Ends the call and its connection, so that the caller sees that the reply is not whole. */
  public void abort() {
    fail(new EofException("the call was aborted"));
  }

  /** Closes the connection, which ends the call at its next read or write. Any thread may. */
  public void cut() {
    if (!ended) {
      socket.close();
    }
  }

  /** Runs the first step, or answers 503 if too many calls are under way. It does not block. */
  void start(Step first) {
    // Jetty asks this only when no read or write is pending, so the wait is not the caller's fault.
    request.addIdleTimeoutListener(timeout -> false);
    if (pool.permits().tryAcquire()) {
      onEnd(pool.permits()::release);
      schedule(first);
    } else {
      refuse(unavailable("the edge is busy; try again soon"));
    }
  }

  private void readNow(int most, BufferStep next) throws IOException {
    askedForBody = true;
    Content.Chunk chunk = received;
    while (chunk == null || !(chunk.hasRemaining() || chunk.isLast())) {
      releaseReceived();
      chunk = request.read();
      if (chunk == null) {
        request.demand(() -> read(most, next));
        return;
      }
      if (Content.Chunk.isFailure(chunk)) {
        fail(chunk.getFailure());
        return;
      }
      received = chunk;
    }
    ByteBuffer all = chunk.getByteBuffer();
    ByteBuffer part = all.slice(all.position(), Math.min(most, all.remaining()));
    chunk.skip(part.remaining());
    next.run(part);
  }

  private void releaseReceived() {
    if (received != null) {
      received.release();
      received = null;
    }
  }

  private void prepare(int status) {
    releaseReceived();
    response.setStatus(status);
    Responses.setCommonHeaders(response);
  }

  private Callback then(Step next) {
    return Callback.from(InvocationType.NON_BLOCKING, () -> schedule(next), this::fail);
  }

  /** Every step goes to the back of the queue, so that fast callers share the threads. */
  private void schedule(Step step) {
    try {
      pool.threads().execute(() -> run(step));
    } catch (RejectedExecutionException stopped) {
      fail(stopped);
    }
  }

  private void run(Step step) {
    try {
      step.run();
    } catch (HttpFailure e) {
      refuse(e);
    } catch (IOException | RuntimeException e) {
      // The path stays out of the log, because a link's path is its secret.
      LOG.log(Level.WARNING, "A call has failed", e);
      refuse(new HttpFailure(INTERNAL_SERVER_ERROR_500, "the edge has failed; see its log"));
    }
  }

  private void refuse(HttpFailure failure) {
    Failure message = new Failure(String.valueOf(failure.getMessage()));
    if (response.isCommitted()) {
      abort();
    } else if (mayBeSending()) {
      // Closing with unread bytes would reset the connection, and could take the reply with it.
      // The call counts as over from here, so the limit on idle connections bounds the reading.
      closeResources();
      prepare(failure.status());
      setHeader("Connection", "close");
      Responses.writeJson(response, message, /* last= */ false, then(this::discardBody));
    } else {
      reply(failure.status(), message);
    }
  }

  private boolean mayBeSending() {
    return bodyLength().orElse(1) > 0 && (askedForBody || header("Expect").isEmpty());
  }

  private void discardBody() {
    read(
        Integer.MAX_VALUE,
        bytes -> {
          if (bytes.hasRemaining()) {
            discardBody();
          } else {
            end();
          }
        });
  }

  private void succeed() {
    closeResources();
    done.succeeded();
  }

  private void fail(Throwable cause) {
    closeResources();
    socket.close(cause);
    done.failed(cause);
  }

  private void closeResources() {
    ended = true;
    releaseReceived();
    while (!resources.isEmpty()) {
      try {
        resources.pop().close();
      } catch (IOException e) {
        LOG.log(Level.WARNING, "A call could not be cleaned up", e);
      }
    }
  }
}
