package org.skep.protocol.openapi;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One operation.
 *
 * @param request the body, or for a GET its conditions
 * @param replies the forms that a 200 can have; none for an empty one
 */
public record Route(
    String method,
    String path,
    String summary,
    Optional<Class<? extends Record>> request,
    List<Body> replies,
    boolean paged) {

  /** What a reply holds. */
  public sealed interface Body {
    record One(Class<? extends Record> message) implements Body {}

    record Many(Class<? extends Record> item) implements Body {}

    record Other(String mediaType) implements Body {}
  }

  /** The first argument is a method, a space and a path. */
  static Route route(String operation, String summary) {
    String[] parts = operation.split(" ", 2);
    return new Route(parts[0], parts[1], summary, Optional.empty(), List.of(), false);
  }

  Route takes(Class<? extends Record> message) {
    return new Route(method, path, summary, Optional.of(message), replies, paged);
  }

  Route gives(Class<? extends Record> message) {
    return gives(new Body.One(message));
  }

  Route gives(String mediaType) {
    return gives(new Body.Other(mediaType));
  }

  Route lists(Class<? extends Record> item) {
    return gives(new Body.Many(item));
  }

  Route inPages() {
    return new Route(method, path, summary, request, replies, true);
  }

  private Route gives(Body body) {
    List<Body> all = Stream.concat(replies.stream(), Stream.of(body)).toList();
    return new Route(method, path, summary, request, all, paged);
  }
}
