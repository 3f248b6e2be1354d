package org.skep.edge.http;

import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.SocketChannel;
import io.netty.handler.codec.http.HttpContent;
import io.netty.handler.codec.http.HttpObject;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.skep.protocol.Failure;

/** Hands a connection's request to a worker thread, and turns its failure into a reply. */
final class CallHandler extends SimpleChannelInboundHandler<HttpObject> {
  private static final Logger LOG = Logger.getLogger(CallHandler.class.getName());
  private static final Duration HEAD_LIMIT = Duration.ofSeconds(20);
  private static final Duration LINGER = Duration.ofSeconds(10);

  private final SocketChannel channel;
  private final HttpServer.Routes routes;
  private final Workers workers;
  private final RequestBody body;
  private Optional<Future<?>> closing = Optional.empty();
  private boolean begun;
  private boolean finished;

  CallHandler(SocketChannel channel, HttpServer.Routes routes, Workers workers) {
    this.channel = channel;
    this.routes = routes;
    this.workers = workers;
    this.body = new RequestBody(channel);
  }

  @Override
  public void channelActive(ChannelHandlerContext context) {
    closeAfter(HEAD_LIMIT);
    context.read();
  }

  @Override
  protected void channelRead0(ChannelHandlerContext context, HttpObject part) {
    if (part instanceof HttpRequest request && !begun) {
      begun = true;
      closing.ifPresent(timer -> timer.cancel(false));
      try {
        workers.execute(request.uri(), () -> serve(request));
      } catch (RejectedExecutionException busy) {
        refuse(request);
      }
    }
    if (part instanceof HttpContent content && !finished) {
      body.add(content);
    }
  }

  @Override
  public void channelInactive(ChannelHandlerContext context) {
    closing.ifPresent(timer -> timer.cancel(false));
    body.breakOff();
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    close();
  }

  /** On the event loop, which must not wait for the reply to be taken. */
  private void refuse(HttpRequest request) {
    finished = true;
    closeAfter(LINGER);
    new Call(channel, request, body)
        .replyBusy()
        .addListener(
            sent -> {
              closing.ifPresent(timer -> timer.cancel(false));
              finish();
            });
  }

  private void serve(HttpRequest request) {
    Call call = new Call(channel, request, body);
    try {
      answer(call, request);
      channel.eventLoop().execute(this::finish);
    } catch (IOException | RejectedExecutionException gone) {
      close();
    }
  }

  private void answer(Call call, HttpRequest request) throws IOException {
    try {
      if (request.decoderResult().isFailure()) {
        throw new HttpFailure(HttpResponseStatus.BAD_REQUEST, "the request is not valid HTTP");
      }
      routes.serve(call);
    } catch (HttpFailure e) {
      fail(call, e.status(), String.valueOf(e.getMessage()));
    } catch (Call.Gone e) {
      throw e;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (IOException | RuntimeException e) {
      // The path stays out of the log, because a link's path is its secret.
      LOG.log(Level.WARNING, "A call has failed", e);
      fail(call, HttpResponseStatus.INTERNAL_SERVER_ERROR, "the edge has failed; see its log");
    }
  }

  private static void fail(Call call, HttpResponseStatus status, String reason) throws IOException {
    if (!call.isAnswered()) {
      call.reply(status, new Failure(reason));
    }
  }

  /** Closing with unread bytes would reset the connection, and could take the reply with it. */
  private void finish() {
    finished = true;
    if (channel.isActive()) {
      closeAfter(LINGER);
      channel.shutdownOutput().addListener(ChannelFutureListener.CLOSE_ON_FAILURE);
      channel.config().setAutoRead(true);
    }
  }

  private void closeAfter(Duration time) {
    closing =
        Optional.of(
            channel.eventLoop().schedule(this::close, time.toMillis(), TimeUnit.MILLISECONDS));
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Nothing can be done if closing fails.
  private void close() {
    channel.close();
  }
}
