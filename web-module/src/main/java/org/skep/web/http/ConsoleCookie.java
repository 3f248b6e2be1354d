package org.skep.web.http;

import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Optional;
import java.util.stream.Stream;
import org.skep.vocabulary.Secret;

/** Reads the console's session cookie from the requests on which it is valid. */
public final class ConsoleCookie {
  public static final String NAME = "skep-session";

  /** Another origin cannot make a browser send this header, since no reply here allows it to. */
  private static final String PROOF = "Skep-Console";

  private ConsoleCookie() {}

  /**
   * The cookie is valid only on the admin routes. A request other than GET also needs the header
   * that proves the console sent it.
   */
  static Optional<Secret> in(HttpServletRequest request) {
    boolean admin = requireNonNullElse(request.getPathInfo(), "").startsWith("/admin/");
    boolean safe = request.getMethod().equals("GET") || request.getHeader(PROOF) != null;
    if (!admin || !safe || request.getCookies() == null) {
      return Optional.empty();
    }
    return Stream.of(request.getCookies())
        .filter(cookie -> cookie.getName().equals(NAME) && !cookie.getValue().isEmpty())
        .map(Cookie::getValue)
        .map(Secret::new)
        .findFirst();
  }
}
