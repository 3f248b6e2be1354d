package org.skep.protocol.json;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Fills a draft from query parameters, because proxies drop the body of a GET. */
final class QueryBinder {
  private final Values values;

  QueryBinder(Values values) {
    this.values = values;
  }

  /** Adds one parameter. Its name is that of a field, or a path to one with dots between. */
  void bind(Draft message, String name, List<String> texts) {
    List<Field> elements = new ArrayList<>();
    Shape shape = message.shape();
    Place place = Place.BODY;
    String[] steps = name.split("\\.", -1);
    for (int i = 0; i < steps.length; i++) {
      Optional<Shape.FieldPath> path = shape.route(steps[i]);
      if (path.isEmpty()) {
        return;
      }
      Field field = path.get().field();
      elements.addAll(path.get().wrappers());
      place = place.field(field.name());
      if (i == steps.length - 1) {
        fill(message, elements, field, texts, place);
      } else if (field.isElement() && !field.isList()) {
        elements.add(field);
        shape = Shape.of(field.type());
      } else {
        throw place.refuse("has no fields that a query parameter can name");
      }
    }
  }

  private void fill(
      Draft message, List<Field> elements, Field field, List<String> texts, Place place) {
    List<Object> read =
        texts.stream()
            .filter(text -> !Values.meansAbsent(field, text))
            .flatMap(text -> items(field, text))
            .map(text -> values.read(field, text, place))
            .toList();
    if (field.isList()) {
      message.inside(elements).put(field, read, place);
    } else {
      read.forEach(value -> message.inside(elements).put(field, value, place));
    }
  }

  /** Only numbers are split at commas: an id may hold one. */
  private static Stream<String> items(Field field, String text) {
    if (!field.isList() || !Numbers.isNumber(field.type())) {
      return Stream.of(text);
    }
    return text.isEmpty() ? Stream.empty() : Stream.of(text.split(","));
  }
}
