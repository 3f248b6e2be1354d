package org.skep.web.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import inet.ipaddr.IPAddress;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.ws.rs.core.HttpHeaders;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.skep.ejb.access.AnonymousCallers;
import org.skep.ejb.access.CallerService;
import org.skep.ejb.access.SessionService;
import org.skep.ejb.settings.Settings;
import org.skep.persistence.access.Caller;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Secret;

/** Takes the sender's address and credentials from a request. */
@ApplicationScoped
public class Callers {
  private static final Pattern BEARER = Pattern.compile("(?i)bearer +(\\S+) *");
  private static final Pattern BASIC =
      Pattern.compile("(?i)basic +((?:[a-z0-9+/]{4})*+(?:[a-z0-9+/]{2}==|[a-z0-9+/]{3}=)?) *");
  private static final Pattern WITH_PORT = Pattern.compile("(\\[.+]|[^:]+):\\d+");

  @Inject Settings settings;
  @Inject AnonymousCallers anonymousCallers;
  @Inject CallerService callers;
  @Inject SessionService sessions;

  public Caller of(HttpServletRequest request) {
    // The anonymous caller is stored first, so that a refusal of the credentials is audited with
    // its address.
    Caller anonymous = anonymousCallers.at(addressOf(request));
    request.setAttribute(RefusalTrail.CALLER, anonymous);
    String credentials = request.getHeader(HttpHeaders.AUTHORIZATION);
    Caller known =
        credentials == null || credentials.isBlank()
            ? ConsoleCookie.in(request)
                .flatMap(s -> sessions.holderOf(s, anonymous))
                .orElse(anonymous)
            : identify(credentials, anonymous.address());
    request.setAttribute(RefusalTrail.CALLER, known);
    return known;
  }

  private Caller identify(String credentials, IpAddress address) {
    Matcher bearer = BEARER.matcher(credentials);
    if (bearer.matches()) {
      return callers.bearerOf(new Secret(bearer.group(1)), address);
    }
    Matcher basic = BASIC.matcher(credentials);
    String[] pair = basic.matches() ? decode(basic.group(1)).split(":", 2) : new String[0];
    if (pair.length < 2) {
      throw new Refusal(
          Refusal.Kind.UNAUTHENTICATED,
          "Authorization: must be a Bearer token, or a Basic name and password");
    }
    return callers.withPassword(pair[0], pair[1], address);
  }

  /** Decodes UTF-8 as RFC 7617 asks, and falls back to Latin-1 for older clients. */
  private static String decode(String base64) {
    byte[] bytes = Base64.getDecoder().decode(base64);
    String text = new String(bytes, UTF_8);
    return Arrays.equals(text.getBytes(UTF_8), bytes) ? text : new String(bytes, ISO_8859_1);
  }

  /** Walks back through the proxies for as long as each is trusted: a client can forge the rest. */
  private IpAddress addressOf(HttpServletRequest request) {
    List<IPAddress> proxies = settings.get(Settings.TRUSTED_PROXIES);
    IpAddress address = new IpAddress(request.getRemoteAddr());
    if (proxies.isEmpty()) {
      return address;
    }
    Deque<String> hops =
        Collections.list(request.getHeaders("X-Forwarded-For")).stream()
            .flatMap(header -> Arrays.stream(header.split(",")))
            .filter(hop -> !hop.isBlank())
            .collect(Collectors.toCollection(ArrayDeque::new));
    while (!hops.isEmpty() && isAmong(proxies, address)) {
      address = hop(hops.removeLast().strip());
    }
    return address;
  }

  private static boolean isAmong(List<IPAddress> subnets, IpAddress address) {
    return subnets.stream().anyMatch(subnet -> subnet.contains(address.parsed()));
  }

  private static IpAddress hop(String text) {
    Matcher withPort = WITH_PORT.matcher(text);
    String address = withPort.matches() ? withPort.group(1) : text;
    return Refusal.naming("X-Forwarded-For", () -> new IpAddress(address));
  }
}
