package org.skep.web.bittorrent;

import jakarta.ejb.EJB;
import jakarta.inject.Inject;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.skep.ejb.tracker.TrackerService;
import org.skep.persistence.access.Caller;
import org.skep.vocabulary.InfoHash;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.torrent.Bencode;
import org.skep.web.http.Callers;
import org.skep.web.http.Faults;
import org.skep.web.http.RefusalTrail;

/**
 * The BitTorrent tracker. It is a servlet because its query holds raw bytes, and because it takes
 * the most requests.
 */
@WebServlet({"/announce", "/announce/", "/scrape", "/scrape/"})
public class TrackerServlet extends HttpServlet {
  private static final int MOST_SCRAPED = 100;
  private static final Logger LOG = Logger.getLogger(TrackerServlet.class.getName());

  @Inject Callers callers;
  @Inject RefusalTrail trail;
  @EJB TrackerService tracker;

  @Override
  protected void doGet(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    Bencode reply;
    try {
      TrackerQuery query = new TrackerQuery(request.getQueryString());
      Caller caller = callers.of(request);
      reply =
          request.getServletPath().startsWith("/announce")
              ? TrackerReplies.announce(tracker.announce(caller, query.announce()), query)
              : scrape(caller, query);
    } catch (RuntimeException e) {
      Faults.refusalIn(e).ifPresent(refusal -> trail.note(request, refusal));
      reply = TrackerReplies.failure(reasonFor(e, response));
    }
    byte[] bytes = reply.toBytes();
    response.setContentType("text/plain");
    response.setHeader("X-Content-Type-Options", "nosniff");
    response.setHeader("Cache-Control", "no-store");
    response.setContentLength(bytes.length);
    response.getOutputStream().write(bytes);
  }

  /** Leaves out the torrents that are refused, and fails only if all are. */
  private Bencode scrape(Caller caller, TrackerQuery query) {
    Map<InfoHash, TrackerService.Tally> tallies = new HashMap<>();
    List<Refusal> refusals = new ArrayList<>();
    for (InfoHash hash : query.scraped(MOST_SCRAPED)) {
      try {
        tallies.put(hash, tracker.scrape(caller, hash, query.announceKey()));
      } catch (Refusal refusal) {
        refusals.add(refusal);
      }
    }
    if (tallies.isEmpty()) {
      throw refusals.get(0);
    }
    return TrackerReplies.scrape(tallies);
  }

  /**
   * A client's mistake is answered with 200, because clients show the reason only with that status.
   */
  private static String reasonFor(RuntimeException thrown, HttpServletResponse response) {
    Optional<Refusal> refusal = Faults.refusalIn(thrown);
    if (refusal.isEmpty()) {
      LOG.log(Level.SEVERE, "A tracker request failed", thrown);
      response.setStatus(HttpServletResponse.SC_INTERNAL_SERVER_ERROR);
      return Faults.OWN_FAULT;
    }
    if (refusal.get().kind() == Refusal.Kind.UNAVAILABLE) {
      response.setStatus(HttpServletResponse.SC_SERVICE_UNAVAILABLE);
      response.setIntHeader("Retry-After", Faults.RETRY_SECONDS);
    }
    return refusal.get().reason();
  }
}
