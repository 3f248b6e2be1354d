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
import org.skep.ejb.settings.Settings;
import org.skep.vocabulary.Refusal;

/** Reads requests' bodies. One that is small and has arrived is simply taken. */
@ApplicationScoped
public class Bodies {
  /** Bodies up to this size are bounded well enough by the number of requests. */
  private static final int SMALL = 64 << 10;

  private static final int SLICE = 8 << 10;
  private static final String PLACE = Lane.Place.class.getName();

  @Inject Settings settings;

  private final Lane senders = new Lane();

  private interface Transfer<T> {
    T run(Lane.Place place) throws IOException;
  }

  /** A large body counts as held until {@link #release}, since what is parsed from it is larger. */
  public byte[] read(HttpServletRequest request, InputStream in, int limit) {
    long length = lengthOf(request);
    if (length > limit) {
      throw tooLarge(limit);
    }
    try {
      if (length >= 0 && length <= SMALL && in.available() >= length) {
        return in.readNBytes((int) length);
      }
    } catch (IOException e) {
      throw cutShort();
    }
    return inLane(
        request,
        length > SMALL ? length : 0,
        place -> length < 0 ? readChunks(in, limit, place) : readAll(in, (int) length, place));
  }

  /** Whether there is a body. Only a look at it can tell for one in chunks, and that may block. */
  public boolean exists(HttpServletRequest request, BooleanSupplier look) {
    long length = lengthOf(request);
    return length < 0 ? inLane(request, 0, place -> look.getAsBoolean()) : length > 0;
  }

  /** Ends a request's hold on memory, if it has one. */
  public static void release(ServletRequest request) {
    if (request.getAttribute(PLACE) instanceof Lane.Place place) {
      place.releaseBytes();
    }
  }

  /** Negative if only the body's end will tell. */
  private static long lengthOf(HttpServletRequest request) {
    long declared = request.getContentLengthLong();
    boolean none =
        declared < 0
            && request.getHeader("Transfer-Encoding") == null
            && request.getProtocol().equals("HTTP/1.1");
    return none ? 0 : declared;
  }

  private <T> T inLane(ServletRequest request, long bytes, Transfer<T> transfer) {
    release(request);
    Lane.Place place = senders.enter(bytes, Overload.bounds(settings, LoadSettings.SENDERS));
    try {
      request.setAttribute(PLACE, place);
      return transfer.run(place);
    } catch (IOException | ProcessingException e) {
      throw place.wasEvicted() ? Overload.refusal() : cutShort();
    } finally {
      place.endTransfer();
    }
  }

  private static byte[] readAll(InputStream in, int length, Lane.Place place) throws IOException {
    byte[] body = new byte[length];
    for (int filled = 0; filled < length; ) {
      int count = in.read(body, filled, length - filled);
      if (count < 0) {
        throw new EOFException();
      }
      place.moved(count);
      filled += count;
    }
    return body;
  }

  private static byte[] readChunks(InputStream in, int limit, Lane.Place place) throws IOException {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    byte[] slice = new byte[SLICE];
    for (int count = in.read(slice); count >= 0; count = in.read(slice)) {
      place.moved(count);
      int total = body.size() + count;
      if (total > limit) {
        throw tooLarge(limit);
      }
      if (total > SMALL) {
        place.growTo(total);
      }
      body.write(slice, 0, count);
    }
    return body.toByteArray();
  }

  private static Refusal tooLarge(int limit) {
    return new Refusal(Refusal.Kind.TOO_LARGE, "body: must be at most " + limit + " bytes");
  }

  private static Refusal cutShort() {
    return Refusal.invalid("body", "did not arrive whole");
  }
}
