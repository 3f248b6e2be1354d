package org.skep.web.monitoring;

import jakarta.inject.Inject;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.annotation.WebFilter;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.skep.ejb.monitoring.Metrics;
import org.skep.ejb.monitoring.RouteGroup;
import org.skep.ejb.settings.Settings;
import org.skep.persistence.time.Ticker;
import org.skep.vocabulary.Text;
import org.skep.web.http.LoadShedder;

/**
 * Gives every request an id, passes it through the {@link LoadShedder}, and records its status and
 * duration.
 */
@WebFilter(value = "/*", asyncSupported = true)
public class RequestFilter extends HttpFilter {
  private static final Logger SKEP = Logger.getLogger("org.skep");
  private static final Logger LOG = Logger.getLogger("org.skep.requests");

  @Inject Metrics metrics;
  @Inject Settings settings;
  @Inject Ticker ticker;
  @Inject LoadShedder shedder;

  private final LogTagger tagger = new LogTagger();

  @Override
  public void init() {
    SKEP.addHandler(tagger);
  }

  @Override
  public void destroy() {
    SKEP.removeHandler(tagger);
  }

  @Override
  protected void doFilter(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    MeasuredRequest measured = new MeasuredRequest(request, response);
    response.setHeader(RequestId.HEADER, measured.id.value());
    tagger.begin(measured.id);
    try {
      shedder.serve(measured.firstSegment, request, response, chain);
    } catch (IOException | ServletException | RuntimeException e) {
      measured.end(HttpServletResponse.SC_INTERNAL_SERVER_ERROR);
      throw e;
    } finally {
      tagger.end();
    }
    if (request.isAsyncStarted()) {
      measured.endLater(request);
    } else {
      measured.end(response.getStatus());
    }
  }

  private final class MeasuredRequest implements AsyncListener {
    private final long start = ticker.nanos();
    private final HttpServletResponse response;
    private final RequestId id;
    private final String method;

    /** The query is left out, because it may hold a passkey. */
    private final String path;

    private final String firstSegment;

    MeasuredRequest(HttpServletRequest request, HttpServletResponse response) {
      this.response = response;
      id = RequestId.of(request.getHeader(RequestId.HEADER));
      method = request.getMethod();
      path = request.getRequestURI().substring(request.getContextPath().length());
      int from = path.indexOf('/') + 1;
      int end = path.indexOf('/', from);
      firstSegment = path.substring(from, end < 0 ? path.length() : end);
    }

    void endLater(HttpServletRequest request) {
      try {
        request.getAsyncContext().addListener(this);
      } catch (IllegalStateException endedMeanwhile) {
        end(response.getStatus());
      }
    }

    void end(int status) {
      Duration time = ticker.since(start);
      metrics.answered(RouteGroup.of(firstSegment), status, time);
      if (settings.get(Settings.LOG_REQUESTS)) {
        tagger.begin(id);
        LOG.log(
            Level.INFO,
            "{0}",
            Text.printable("%s %s %d %d ms".formatted(method, path, status, time.toMillis())));
        tagger.end();
      }
    }

    @Override
    public void onComplete(AsyncEvent event) {
      end(response.getStatus());
    }

    @Override
    public void onTimeout(AsyncEvent event) {
      // The container calls onComplete next.
    }

    @Override
    public void onError(AsyncEvent event) {
      // The container calls onComplete next.
    }

    @Override
    public void onStartAsync(AsyncEvent event) {
      event.getAsyncContext().addListener(this);
    }
  }
}
