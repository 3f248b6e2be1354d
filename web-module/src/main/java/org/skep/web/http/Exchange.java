package org.skep.web.http;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.UriBuilder;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skep.ejb.cluster.Grid;
import org.skep.ejb.settings.Setting;
import org.skep.ejb.settings.Settings;
import org.skep.persistence.access.Caller;
import org.skep.persistence.database.Page;
import org.skep.persistence.database.PeerKey;
import org.skep.protocol.KeyOffer;
import org.skep.protocol.json.Limits;
import org.skep.protocol.json.MessageReader;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Secret;
import org.skep.vocabulary.signing.VerifyingKey;
import org.skep.web.overload.Bodies;

/** The request being served. Resources read all but its path through this. */
@ApplicationScoped
public class Exchange {
  private static final String LIMIT = "limit";
  private static final String AFTER = "after";
  private static final String NESTING_ADVICE = Refusal.raisedBy(Settings.MAX_NESTING.name());
  private static final String ID_LENGTH_ADVICE = Refusal.raisedBy(Settings.MAX_ID_LENGTH.name());

  @Inject Settings settings;
  @Inject Callers callers;
  @Inject RefusalTrail trail;
  @Inject Grid grid;
  @Inject Bodies bodies;
  @Inject HttpServletRequest servletRequest;

  /**
   * The state is kept as an attribute of the request, because a request-scoped bean is costly to
   * create.
   */
  private static final class State {
    final ContainerRequestContext request;
    @Nullable Caller caller;
    byte @Nullable [] body;

    State(ContainerRequestContext request) {
      this.request = request;
    }
  }

  void begin(ContainerRequestContext started) {
    servletRequest.setAttribute(State.class.getName(), new State(started));
  }

  public Caller caller() {
    State state = state();
    if (state.caller == null) {
      state.caller = callers.of(servletRequest);
    }
    return state.caller;
  }

  /** Whether the request itself has credentials, as against a session. */
  public boolean hasCredentials() {
    return !requireNonNullElse(servletRequest.getHeader(HttpHeaders.AUTHORIZATION), "").isBlank();
  }

  public Optional<Secret> session() {
    return ConsoleCookie.in(servletRequest);
  }

  /** Audits a refusal that the resource does not answer with an error status. */
  public void noteRefusal(Refusal refusal) {
    trail.note(servletRequest, refusal);
  }

  /** The message in the body. */
  public <T> T message(Class<T> type) {
    return reader().read(body(Settings.MAX_BODY), type);
  }

  /** A message that may be as large as an index entry. */
  public <T> T largeMessage(Class<T> type) {
    return reader().read(body(Settings.MAX_INDEX_BODY), type);
  }

  /** A body that is a file and not a message. It may be as large as an index entry. */
  public byte[] file() {
    return body(Settings.MAX_INDEX_BODY);
  }

  /** The type that the sender gave its body, if that is readable. */
  public Optional<MediaType> declaredType() {
    try {
      return Optional.ofNullable(servletRequest.getContentType()).map(MediaType::valueOf);
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  /** The URL's parameters alone. */
  public <T> T parameters(Class<T> type) {
    return reader().read(new byte[0], query(), type);
  }

  /**
   * Reads the conditions of a query from its body or its URL. The URL is accepted because proxies
   * drop the body of a GET.
   */
  public <T> T conditions(Class<T> type) {
    return reader().read(body(Settings.MAX_BODY), query(), type);
  }

  /** Reads the conditions of a query, with one more that the path gave. */
  public <T> T conditions(Class<T> type, String field, String value) {
    Map<String, List<String>> query = new HashMap<>(query());
    query.merge(field, List.of(value), (a, b) -> Stream.concat(a.stream(), b.stream()).toList());
    return reader().read(body(Settings.MAX_BODY), query, type);
  }

  public Limits limits() {
    return new Limits(
        settings.get(Settings.MAX_NESTING),
        settings.get(Settings.MAX_ID_LENGTH),
        NESTING_ADVICE,
        ID_LENGTH_ADVICE);
  }

  public boolean hasBody() {
    return bodies.exists(servletRequest, request()::hasEntity);
  }

  /** The key of a closed overlay, if one came with a query. */
  public Optional<Secret> offeredKey() {
    return Optional.ofNullable(request().getHeaderString(KeyOffer.HEADER))
        .filter(header -> !header.isEmpty())
        .map(header -> new Secret(UrlText.text(KeyOffer.HEADER, header)))
        .or(() -> conditions(KeyOffer.class).key());
  }

  public Page.Request page() {
    record Paging(@Nullable Long after, @Nullable Long limit) {}
    Paging paging = parameters(Paging.class);
    int most = settings.get(Settings.MAX_PAGE);
    long limit = requireNonNullElse(paging.limit(), (long) most);
    if (limit < 1) {
      throw Refusal.invalid(LIMIT, "must be at least 1");
    }
    return new Page.Request(requireNonNullElse(paging.after(), 0L), (int) Math.min(limit, most));
  }

  /** This request's URL, for another page. */
  URI urlOf(Page.Request page) {
    URI own = url(request().getUriInfo().getPath(false));
    return UriBuilder.fromUri(own)
        .replaceQuery(request().getUriInfo().getRequestUri().getRawQuery())
        .replaceQueryParam(AFTER, page.after())
        .replaceQueryParam(LIMIT, page.limit())
        .build();
  }

  /** Where clients reach a path of this server. The path is encoded, and has no leading slash. */
  public URI url(String path) {
    return under(
        settings.get(Settings.PUBLIC_URL).orElse(request().getUriInfo().getBaseUri()), path);
  }

  /**
   * Returns the base URL that this caller used. It differs from the public URL if the request
   * passed no proxy.
   */
  public URI baseAsCalled() {
    return request().getHeaderString("X-Forwarded-For") == null
        ? under(request().getUriInfo().getBaseUri(), "")
        : url("");
  }

  /** X.609.1, 8.2.1: where the peers of an overlay register. */
  public URI pamsUrl(OverlayId overlay) {
    return pamsUrl(grid.nodeOf(overlay));
  }

  /** Where one peer reports. */
  public URI pamsUrl(PeerKey peer) {
    return pamsUrl(grid.nodeOf(peer));
  }

  /** Where a peer process sends its batches, if the cluster has a node for it. */
  public Optional<URI> pamsUrl(VerifyingKey process) {
    return grid.nodeOf(process).map(node -> pamsUrl(Optional.of(node)));
  }

  private URI pamsUrl(Optional<URI> node) {
    return under(node.orElseGet(() -> url("")), "pams/");
  }

  private static URI under(URI base, String path) {
    return URI.create(base.toString().endsWith("/") ? base + path : base + "/" + path);
  }

  private Map<String, List<String>> query() {
    return UrlText.parameters(request().getUriInfo().getRequestUri().getRawQuery()).stream()
        .collect(
            Collectors.groupingBy(
                UrlText.Parameter::name,
                Collectors.mapping(UrlText.Parameter::text, Collectors.toList())));
  }

  private byte[] body(Setting<Integer> limit) {
    State state = state();
    if (state.body == null) {
      state.body = bodies.read(servletRequest, state.request.getEntityStream(), limit);
    }
    return state.body;
  }

  private MessageReader reader() {
    return new MessageReader(limits());
  }

  private ContainerRequestContext request() {
    return state().request;
  }

  private State state() {
    return (State)
        requireNonNull(servletRequest.getAttribute(State.class.getName()), "no request has begun");
  }
}
