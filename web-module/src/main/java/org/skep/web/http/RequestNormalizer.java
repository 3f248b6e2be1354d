package org.skep.web.http;

import jakarta.inject.Inject;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.PreMatching;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.UriBuilder;
import jakarta.ws.rs.ext.Provider;
import java.net.URI;

/** Relaxes a request before routing, where JAX-RS is stricter than the protocols. */
@Provider
@PreMatching
public class RequestNormalizer implements ContainerRequestFilter {
  @Inject Exchange exchange;

  @Override
  public void filter(ContainerRequestContext request) {
    exchange.begin(request);
    request.getHeaders().putSingle(HttpHeaders.ACCEPT, MediaType.WILDCARD);
    request.getHeaders().putSingle(HttpHeaders.CONTENT_TYPE, MediaType.APPLICATION_JSON);

    URI uri = request.getUriInfo().getRequestUri();
    String path = uri.getRawPath();
    UrlText.text("path", path);
    if (path.contains(";")) {
      // The semicolon is part of an id, and must not be read as the start of matrix parameters.
      request.setRequestUri(UriBuilder.fromUri(uri).replacePath(path.replace(";", "%3B")).build());
    }
  }
}
