package org.skep.web.http;

import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import org.skep.ejb.monitoring.Door;
import org.skep.ejb.settings.LoadSettings;
import org.skep.ejb.settings.Settings;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.torrent.Bencode;
import org.skep.web.overload.Bodies;
import org.skep.web.overload.Gate;
import org.skep.web.overload.Overload;

/** Serves fewer requests at once than there are HTTP threads, which leaves some for the probes. */
@Dependent
public class Admission {
  private final Gate gate;

  @Inject
  Admission(Settings settings) {
    gate =
        new Gate(() -> settings.get(LoadSettings.REQUESTS), () -> settings.get(LoadSettings.WAIT));
  }

  /** Passes a request on, or answers 503 in its door's form. */
  public void serve(
      String firstSegment,
      HttpServletRequest request,
      HttpServletResponse response,
      FilterChain chain)
      throws IOException, ServletException {
    if (firstSegment.equals("health") || firstSegment.equals("metrics")) {
      chain.doFilter(request, response);
    } else if (gate.enter()) {
      try {
        chain.doFilter(request, response);
      } finally {
        gate.leave();
        Bodies.release(request);
      }
    } else {
      refuse(Door.of(firstSegment), response);
    }
  }

  private static void refuse(Door door, HttpServletResponse response) throws IOException {
    Refusal busy = Overload.refusal();
    response.setHeader("X-Content-Type-Options", "nosniff");
    response.setHeader(HttpHeaders.CACHE_CONTROL, "no-store");
    if (door == Door.BITTORRENT) {
      response.setStatus(HttpServletResponse.SC_SERVICE_UNAVAILABLE);
      response.setIntHeader(HttpHeaders.RETRY_AFTER, Faults.RETRY_SECONDS);
      response.setContentType(MediaType.TEXT_PLAIN);
      response
          .getOutputStream()
          .write(new Bencode.Dictionary().with("failure reason", busy.reason()).toBytes());
    } else {
      Replies.write(busy, response);
    }
  }
}
