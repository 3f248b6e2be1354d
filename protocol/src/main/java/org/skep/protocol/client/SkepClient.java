package org.skep.protocol.client;

import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.net.http.HttpClient;
import java.time.Duration;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.skep.vocabulary.Secret;

/**
 * The way in to one server. It is immutable and safe for many threads, and the clients derived from
 * it share its connections. Every request fails only with a {@link SkepException}.
 */
public final class SkepClient {
  private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(10);
  private static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(60);
  private static final Pattern HEADER_SAFE = Pattern.compile("\\p{Graph}+");

  private final Transport via;

  private SkepClient(Transport via) {
    this.via = via;
  }

  /** A client without credentials. The address may have a path, as behind a proxy. */
  public static SkepClient of(URI server) {
    HttpClient http =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(CONNECT_TIMEOUT)
            .build();
    return new SkepClient(new Transport(http, canonical(server), DEFAULT_TIMEOUT, null, null));
  }

  /** A server's address in the one form that can be compared and have paths appended. */
  public static URI canonical(URI server) {
    String scheme = requireNonNullElse(server.getScheme(), "").toLowerCase(Locale.ROOT);
    if (!Set.of("http", "https").contains(scheme)
        || server.getHost() == null
        || server.getPort() > 65_535) {
      throw new IllegalArgumentException("must be a URL such as http://host:8080");
    }
    if (server.getUserInfo() != null || server.getQuery() != null || server.getFragment() != null) {
      throw new IllegalArgumentException("must not hold a user name, a query or a fragment");
    }
    return URI.create(
        scheme
            + "://"
            + server.getRawAuthority().toLowerCase(Locale.ROOT)
            + server.getRawPath().replaceFirst("/+$", ""));
  }

  public SkepClient withToken(Secret token) {
    if (!HEADER_SAFE.matcher(token.value()).matches()) {
      throw new IllegalArgumentException("must be printable ASCII without spaces");
    }
    return new SkepClient(
        new Transport(via.http(), via.server(), via.timeout(), token, via.overlayKey()));
  }

  /** Offers a keyed overlay's key with each query. A join carries the key in its own message. */
  public SkepClient withOverlayKey(Secret key) {
    return new SkepClient(new Transport(via.http(), via.server(), via.timeout(), via.token(), key));
  }

  /** Bounds each request, from connecting to the last byte of the reply. */
  public SkepClient withTimeout(Duration timeout) {
    return new SkepClient(
        new Transport(via.http(), via.server(), timeout, via.token(), via.overlayKey()));
  }

  /** Another address, such as one node of a cluster, which is sent this client's credentials. */
  public SkepClient at(URI server) {
    return new SkepClient(
        new Transport(via.http(), canonical(server), via.timeout(), via.token(), via.overlayKey()));
  }

  public URI server() {
    return via.server();
  }

  public OverlayClient overlays() {
    return new OverlayClient(via);
  }

  public ActivityClient activity() {
    return new ActivityClient(via, Target.of("/pams"));
  }

  /** The activity server at a {@code pams_url}, which is sent this client's credentials. */
  public ActivityClient activityAt(URI pamsUrl) {
    return new ActivityClient(at(pamsUrl).via, Target.of(""));
  }

  public ContentClient contents() {
    return new ContentClient(via);
  }

  public ResourceClient resources() {
    return new ResourceClient(via);
  }

  public SiteClient sites() {
    return new SiteClient(via);
  }

  public TokenClient tokens() {
    return new TokenClient(via);
  }
}
