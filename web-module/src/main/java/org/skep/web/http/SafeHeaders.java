package org.skep.web.http;

import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ContainerResponseFilter;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.ext.Provider;

/**
 * Replies hold users' text and secrets: no browser may guess their type, and no cache keep them.
 */
@Provider
public class SafeHeaders implements ContainerResponseFilter {
  @Override
  public void filter(ContainerRequestContext request, ContainerResponseContext reply) {
    reply.getHeaders().putSingle("X-Content-Type-Options", "nosniff");
    reply.getHeaders().putSingle(HttpHeaders.CACHE_CONTROL, "no-store");
  }
}
