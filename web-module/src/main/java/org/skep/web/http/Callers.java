package org.skep.web.http;

import inet.ipaddr.IPAddress;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.ws.rs.core.HttpHeaders;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.skep.ejb.access.CallerService;
import org.skep.ejb.settings.Settings;
import org.skep.persistence.access.Caller;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Secret;

/** Takes the sender's address and credentials from a request. */
@ApplicationScoped
public class Callers {
  private static final Pattern BEARER = Pattern.compile("(?i)bearer +(\\S+) *");
  private static final Pattern WITH_PORT = Pattern.compile("(\\[.+]|[^:]+):\\d+");

  @Inject Settings settings;
  @Inject CallerService callers;

  public Caller of(HttpServletRequest request) {
    IpAddress address = addressOf(request);
    String credentials = request.getHeader(HttpHeaders.AUTHORIZATION);
    if (credentials == null || credentials.isBlank()) {
      return callers.anonymous(address);
    }
    Matcher bearer = BEARER.matcher(credentials);
    if (!bearer.matches()) {
      throw new Refusal(Refusal.Kind.UNAUTHENTICATED, "Authorization: must be a Bearer token");
    }
    return callers.bearerOf(new Secret(bearer.group(1)), address);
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
