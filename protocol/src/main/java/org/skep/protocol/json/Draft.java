package org.skep.protocol.json;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.skep.vocabulary.Refusal;

/**
 * An element while its fields are still coming in.
 *
 * @param given the fields that came under their own names; an element among them is a draft
 * @param loose the elements whose fields came one by one, without a wrapper or as dotted names
 */
record Draft(Shape shape, Map<Field, Object> given, Map<Field, Draft> loose) {
  Draft(Class<?> type) {
    this(Shape.of(type), new HashMap<>(), new HashMap<>());
  }

  /** The draft that collects the loose fields of the innermost of these elements. */
  Draft inside(List<Field> elements) {
    Draft draft = this;
    for (Field element : elements) {
      draft = draft.loose.computeIfAbsent(element, field -> new Draft(field.type()));
    }
    return draft;
  }

  void put(Field field, Object value, Place place) {
    Object earlier = given.putIfAbsent(field, value);
    if (earlier != null && !earlier.equals(value)) {
      throw place.refuse("is given twice, with different values");
    }
  }

  Object build(Place place) {
    List<Field> fields = shape.fields();
    @Nullable Object[] values = new Object[fields.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = finish(fields.get(i), place.field(fields.get(i).name()));
    }
    return shape.create(place, values);
  }

  private @Nullable Object finish(Field field, Place place) {
    Draft parts = loose.get(field);
    if (parts != null) {
      absorb(field, parts, place);
    }
    Object value = given.get(field);
    if (value instanceof Draft element) {
      return element.build(place);
    }
    if (value != null || field.isOptional()) {
      return value;
    }
    if (field.isList()) {
      return List.of();
    }
    if (field.isWrapperOptional()) {
      return new Draft(field.type()).build(place);
    }
    throw Refusal.missing(place.toString());
  }

  private void absorb(Field field, Object value, Place place) {
    if (value instanceof Draft from && given.get(field) instanceof Draft into) {
      from.given.forEach((inner, part) -> into.absorb(inner, part, place.field(inner.name())));
      from.loose.forEach((inner, part) -> into.absorb(inner, part, place.field(inner.name())));
    } else {
      put(field, value, place);
    }
  }
}
