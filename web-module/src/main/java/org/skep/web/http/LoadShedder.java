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
import org.skep.ejb.lifecycle.DatabaseMonitor;
import org.skep.ejb.monitoring.RouteGroup;
import org.skep.ejb.settings.LoadSettings;
import org.skep.ejb.settings.Settings;
import org.skep.persistence.time.Ticker;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.torrent.Bencode;
import org.skep.web.overload.Bodies;
import org.skep.web.overload.ConcurrencyLimiter;
import org.skep.web.overload.Overload;

/**
 * Limits concurrent requests to fewer than the HTTP threads, which leaves threads for health
 * checks. While the database is down, it refuses the requests that need it.
 */
@Dependent
public class LoadShedder {
  private final ConcurrencyLimiter limiter;
  private final DatabaseMonitor database;

  @Inject
  LoadShedder(Settings settings, DatabaseMonitor database, Ticker ticker) {
    this.database = database;
    limiter =
        new ConcurrencyLimiter(
            () -> settings.get(LoadSettings.REQUESTS),
            () -> settings.get(LoadSettings.WAIT),
            ticker);
  }

  /** Passes a request on, or answers 503 in the format of the request's protocol. */
  public void serve(
      String firstSegment,
      HttpServletRequest request,
      HttpServletResponse response,
      FilterChain chain)
      throws IOException, ServletException {
    if (firstSegment.equals("health") || firstSegment.equals("metrics")) {
      chain.doFilter(request, response);
    } else if (database.isDown() && needsDatabase(firstSegment)) {
      refuse(Faults.databaseDown(), RouteGroup.of(firstSegment), response);
    } else if (limiter.enter()) {
      try {
        chain.doFilter(request, response);
      } finally {
        limiter.leave();
        Bodies.release(request);
      }
    } else {
      refuse(Overload.refusal(), RouteGroup.of(firstSegment), response);
    }
  }

  /** The console's files and the signalling relay work without the database. */
  private static boolean needsDatabase(String firstSegment) {
    return RouteGroup.of(firstSegment) != RouteGroup.OTHER && !firstSegment.equals("signal");
  }

  private static void refuse(Refusal refusal, RouteGroup group, HttpServletResponse response)
      throws IOException {
    response.setHeader("X-Content-Type-Options", "nosniff");
    response.setHeader(HttpHeaders.CACHE_CONTROL, "no-store");
    if (group == RouteGroup.BITTORRENT) {
      response.setStatus(HttpServletResponse.SC_SERVICE_UNAVAILABLE);
      response.setIntHeader(HttpHeaders.RETRY_AFTER, Faults.RETRY_SECONDS);
      response.setContentType(MediaType.TEXT_PLAIN);
      response
          .getOutputStream()
          .write(new Bencode.Dictionary().with("failure reason", refusal.reason()).toBytes());
    } else {
      Replies.write(refusal, response);
    }
  }
}
