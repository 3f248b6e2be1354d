package org.skep.web.http;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.annotation.WebFilter;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;

/**
 * Hides a {@code Content-Type} that is not one media type, such as "json". Jersey would refuse the
 * request before {@link RequestNormalizer} sees it.
 */
@WebFilter(value = "/*", asyncSupported = true)
public class UnreadableTypeFilter extends HttpFilter {

  @Override
  protected void doFilter(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    List<String> types = Collections.list(request.getHeaders(HttpHeaders.CONTENT_TYPE));
    boolean readable = types.size() <= 1 && types.stream().allMatch(UnreadableTypeFilter::parses);
    chain.doFilter(readable ? request : new Untyped(request), response);
  }

  private static boolean parses(String type) {
    try {
      MediaType.valueOf(type);
      return true;
    } catch (IllegalArgumentException e) {
      return false;
    }
  }

  private static final class Untyped extends HttpServletRequestWrapper {
    Untyped(HttpServletRequest request) {
      super(request);
    }

    @Override
    public Enumeration<String> getHeaders(String name) {
      return HttpHeaders.CONTENT_TYPE.equalsIgnoreCase(name)
          ? Collections.emptyEnumeration()
          : super.getHeaders(name);
    }
  }
}
