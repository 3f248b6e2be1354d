package org.skep.harness;

import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Ports for programs that take a while to bind them. Nothing else in a test run takes one
 * meanwhile: they lie below the ports that edges, launchers and outgoing connections choose from,
 * and each is handed out once.
 */
public final class FreePorts {
  private static final int FIRST = 10_000;
  private static final int COUNT = 10_000;

  /** The start is random, so that two builds on one machine seldom meet. */
  private static final AtomicInteger NEXT =
      new AtomicInteger(ThreadLocalRandom.current().nextInt(COUNT));

  private FreePorts() {}

  public static int one() throws IOException {
    return block(1);
  }

  /** Such as {@code http://127.0.0.1:12345}. */
  public static URI url() throws IOException {
    return URI.create("http://127.0.0.1:" + one());
  }

  /** The first of this many ports in a row. */
  public static int block(int size) throws IOException {
    for (int tried = 0; tried < COUNT; tried += size) {
      int first = FIRST + NEXT.getAndAdd(size) % COUNT;
      if (first + size <= FIRST + COUNT && areFree(first, size)) {
        return first;
      }
    }
    throw new BindException("no " + size + " ports in a row are free");
  }

  private static boolean areFree(int first, int size) throws IOException {
    try {
      for (int port = first; port < first + size; port++) {
        new ServerSocket(port, 1, InetAddress.getLoopbackAddress()).close();
      }
      return true;
    } catch (BindException taken) {
      return false;
    }
  }
}
