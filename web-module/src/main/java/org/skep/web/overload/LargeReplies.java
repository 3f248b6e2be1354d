package org.skep.web.overload;

import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ContainerResponseFilter;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.ext.Provider;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.skep.ejb.settings.LoadSettings;
import org.skep.ejb.settings.Settings;
import org.skep.persistence.time.Ticker;

/**
 * Sends a large reply at its reader's pace. If it were written in one piece, the container would
 * keep a copy for as long as the client kept its connection.
 */
@Provider
public class LargeReplies implements ContainerResponseFilter {
  private static final int LARGE = 256 << 10;
  private static final int SLICE = 32 << 10;
  private static final Logger LOG = Logger.getLogger(LargeReplies.class.getName());

  @Inject Settings settings;
  @Inject Ticker ticker;
  @Context HttpServletResponse response;

  private final TransferLimiter readers = new TransferLimiter(() -> ticker.nanos());

  @Override
  public void filter(ContainerRequestContext request, ContainerResponseContext reply) {
    // Only a GET is limited. Any other method may have committed a change, and so can no longer be
    // refused.
    if (reply.hasEntity() && request.getMethod().equals(HttpMethod.GET)) {
      reply.setEntityStream(new Paced(reply));
    }
  }

  /**
   * A reply is built in full and written in one call, so a refusal comes before any of it is sent.
   */
  private final class Paced extends FilterOutputStream {
    private final ContainerResponseContext reply;

    Paced(ContainerResponseContext reply) {
      super(reply.getEntityStream());
      this.reply = reply;
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      if (length <= LARGE) {
        out.write(bytes, offset, length);
        return;
      }
      TransferLimiter.Permit permit =
          readers.enter(length, Overload.bounds(settings, LoadSettings.READERS));
      try {
        // With a declared length, the client can tell that a reply was cut short. A chunked reply
        // would still get its final chunk.
        reply.getHeaders().putSingle(HttpHeaders.CONTENT_LENGTH, length);
        for (int sent = 0; sent < length; sent += SLICE) {
          int count = Math.min(SLICE, length - sent);
          out.write(bytes, offset + sent, count);
          permit.moved(count);
        }
      } catch (IOException gone) {
        // Jersey would log this as a fault of the server.
        LOG.log(Level.FINE, "A client left a large reply unread", gone);
        abandon();
      } finally {
        permit.endTransfer();
        permit.releaseBytes();
      }
    }

    /**
     * Closes the reply with the thread interrupted, because closing would otherwise wait for the
     * client again.
     */
    private void abandon() {
      out = OutputStream.nullOutputStream();
      Thread.currentThread().interrupt();
      try {
        response.getOutputStream().close();
      } catch (IOException expected) {
        // The reply counts as closed all the same.
      } finally {
        Thread.interrupted();
      }
    }

    /**
     * Skips the inherited flush, which would make a small reply lose its {@code Content-Length}.
     */
    @Override
    public void close() throws IOException {
      out.close();
    }
  }
}
