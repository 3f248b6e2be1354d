package org.skep.web.http;

import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ContainerResponseFilter;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.ext.Provider;

/**
 * Forbids browsers to guess a reply's type and caches to store it, because replies hold users' text
 * and secrets.
 */
@Provider
public class SafeHeaders implements ContainerResponseFilter {
  @Override
  public void filter(ContainerRequestContext request, ContainerResponseContext reply) {
    reply.getHeaders().putSingle("X-Content-Type-Options", "nosniff");
    reply.getHeaders().putSingle(HttpHeaders.CACHE_CONTROL, "no-store");
  }
}
