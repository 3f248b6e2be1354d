package org.skep.web.overload;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.ws.rs.ProcessingException;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.BooleanSupplier;
import org.skep.ejb.settings.LoadSettings;
import org.skep.ejb.settings.Setting;
import org.skep.ejb.settings.Settings;
import org.skep.persistence.time.Ticker;
import org.skep.vocabulary.Refusal;

/**
 * Reads request bodies within the node's limits. A small body that has already arrived needs no
 * permit.
 */
@ApplicationScoped
public class Bodies {
  /** Bodies up to this size are bounded well enough by the number of requests. */
  private static final int SMALL = 64 << 10;

  private static final int SLICE = 8 << 10;
  private static final String PERMIT = TransferLimiter.Permit.class.getName();

  @Inject Settings settings;
  @Inject Ticker ticker;

  private final TransferLimiter senders = new TransferLimiter(() -> ticker.nanos());

  private interface Transfer<T> {
    T run(TransferLimiter.Permit permit) throws IOException;
  }

  /** A large body counts as held until {@link #release}, since what is parsed from it is larger. */
  public byte[] read(HttpServletRequest request, InputStream in, Setting<Integer> limit) {
    long length = lengthOf(request);
    if (length > settings.get(limit)) {
      throw tooLarge(limit);
    }
    try {
      if (length >= 0 && length <= SMALL && in.available() >= length) {
        return in.readNBytes((int) length);
      }
    } catch (IOException e) {
      throw cutShort();
    }
    return withPermit(
        request,
        length > SMALL ? length : 0,
        permit -> length < 0 ? readChunks(in, limit, permit) : readAll(in, (int) length, permit));
  }

  /**
   * Whether the request has a body. For a chunked request, finding out means reading, which may
   * block.
   */
  public boolean exists(HttpServletRequest request, BooleanSupplier look) {
    long length = lengthOf(request);
    return length < 0 ? withPermit(request, 0, permit -> look.getAsBoolean()) : length > 0;
  }

  /** Ends a request's hold on memory, if it has one. */
  public static void release(ServletRequest request) {
    if (request.getAttribute(PERMIT) instanceof TransferLimiter.Permit permit) {
      permit.releaseBytes();
    }
  }

  /** Returns the body's length, or a negative number if it is not declared. */
  private static long lengthOf(HttpServletRequest request) {
    long declared = request.getContentLengthLong();
    boolean none =
        declared < 0
            && request.getHeader("Transfer-Encoding") == null
            && request.getProtocol().equals("HTTP/1.1");
    return none ? 0 : declared;
  }

  private <T> T withPermit(ServletRequest request, long bytes, Transfer<T> transfer) {
    release(request);
    TransferLimiter.Permit permit =
        senders.enter(bytes, Overload.bounds(settings, LoadSettings.SENDERS));
    try {
      request.setAttribute(PERMIT, permit);
      return transfer.run(permit);
    } catch (IOException | ProcessingException e) {
      throw permit.wasEvicted() ? Overload.refusal() : cutShort();
    } finally {
      permit.endTransfer();
    }
  }

  private static byte[] readAll(InputStream in, int length, TransferLimiter.Permit permit)
      throws IOException {
    byte[] body = new byte[length];
    for (int filled = 0; filled < length; ) {
      int count = in.read(body, filled, length - filled);
      if (count < 0) {
        throw new EOFException();
      }
      permit.moved(count);
      filled += count;
    }
    return body;
  }

  private byte[] readChunks(InputStream in, Setting<Integer> limit, TransferLimiter.Permit permit)
      throws IOException {
    int most = settings.get(limit);
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    byte[] slice = new byte[SLICE];
    for (int count = in.read(slice); count >= 0; count = in.read(slice)) {
      permit.moved(count);
      int total = body.size() + count;
      if (total > most) {
        throw tooLarge(limit);
      }
      if (total > SMALL) {
        permit.growTo(total);
      }
      body.write(slice, 0, count);
    }
    return body.toByteArray();
  }

  private Refusal tooLarge(Setting<Integer> limit) {
    return new Refusal(
        Refusal.Kind.TOO_LARGE,
        "body: must be at most " + settings.get(limit) + " bytes" + Refusal.raisedBy(limit.name()));
  }

  private static Refusal cutShort() {
    return Refusal.invalid("body", "did not arrive whole");
  }
}
