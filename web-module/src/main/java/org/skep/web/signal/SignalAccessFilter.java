package org.skep.web.signal;

import jakarta.inject.Inject;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.annotation.WebFilter;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.skep.vocabulary.Role;
import org.skep.web.http.Callers;
import org.skep.web.http.Faults;
import org.skep.web.http.Replies;

/** Checks the WebSocket handshake like any other request: only a peer may open a socket. */
@WebFilter(value = SignalEndpoint.PATH, asyncSupported = true)
public class SignalAccessFilter extends HttpFilter {
  @Inject Callers callers;

  @Override
  protected void doFilter(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    try {
      callers.of(request).require(Role.PEER, "signalling");
    } catch (RuntimeException e) {
      Replies.write(Faults.refusalIn(e).orElseThrow(() -> e), response);
      return;
    }
    chain.doFilter(request, response);
  }
}
