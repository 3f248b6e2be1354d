package org.skep.harness;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketException;
import java.net.URI;

/** A request on an open connection, whose reply has not been read. */
public final class Pending implements AutoCloseable {
  private static final int TIMEOUT_MILLIS = 60_000;

  private final Socket socket = new Socket();
  private final String method;
  private final String path;
  private SocketException cutShort;

  private Pending(String method, String path) {
    this.method = method;
    this.path = path;
  }

  static Pending connect(InetSocketAddress source, URI base, String method, String path) {
    Pending request = new Pending(method, path);
    try {
      request.socket.bind(source);
      request.socket.connect(new InetSocketAddress(base.getHost(), base.getPort()), TIMEOUT_MILLIS);
      request.socket.setSoTimeout(TIMEOUT_MILLIS);
      request.socket.setTcpNoDelay(true);
      return request;
    } catch (IOException e) {
      request.close();
      throw request.failure(e);
    }
  }

  /** A server may refuse a large body and hang up before it is all sent; its reply still counts. */
  public Pending send(byte[] bytes) {
    try {
      socket.getOutputStream().write(bytes);
    } catch (SocketException e) {
      cutShort = e;
    } catch (IOException e) {
      throw failure(e);
    }
    return this;
  }

  /** Whether the reply has begun to arrive. */
  public boolean isAnswered() {
    try {
      return socket.getInputStream().available() > 0;
    } catch (IOException e) {
      throw failure(e);
    }
  }

  public HttpReply reply() {
    try {
      return HttpReply.read(method, path, new BufferedInputStream(socket.getInputStream()));
    } catch (IOException e) {
      throw failure(cutShort == null ? e : cutShort);
    }
  }

  @Override
  public void close() {
    try {
      socket.close();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private UncheckedIOException failure(IOException cause) {
    return new UncheckedIOException(method + " " + path, cause);
  }
}
