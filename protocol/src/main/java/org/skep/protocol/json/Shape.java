package org.skep.protocol.json;

import com.fasterxml.jackson.annotation.JsonCreator;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What reflection says about a record type, worked out once. */
final class Shape {
  private static final ClassValue<Shape> SHAPES =
      new ClassValue<>() {
        @Override
        protected Shape computeValue(Class<?> type) {
          return new Shape(type);
        }
      };

  private final List<Field> fields;
  private final Map<String, FieldPath> routes = new HashMap<>();
  private final Constructor<?> constructor;
  private final @Nullable Method parser;

  /** A field, and the wrappers that were left out on the way to it, outermost first. */
  record FieldPath(List<Field> wrappers, Field field) {
    FieldPath within(Field wrapper) {
      return new FieldPath(Stream.concat(Stream.of(wrapper), wrappers.stream()).toList(), field);
    }
  }

  private Shape(Class<?> type) {
    if (!type.isRecord()) {
      throw new IllegalStateException(type + " cannot be part of a message");
    }
    RecordComponent[] components = type.getRecordComponents();
    fields = Stream.of(components).map(Field::new).toList();
    for (Field field : fields) {
      field.readNames().forEach(name -> routes.put(fold(name), new FieldPath(List.of(), field)));
    }
    for (Field field : fields) {
      if (field.isWrapperOptional()) {
        of(field.type())
            .routes
            .forEach((name, path) -> routes.putIfAbsent(name, path.within(field)));
      }
    }
    try {
      constructor =
          type.getDeclaredConstructor(
              Stream.of(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
    } catch (NoSuchMethodException e) {
      throw new IllegalStateException(e);
    }
    constructor.setAccessible(true);
    parser =
        Stream.of(type.getMethods())
            .filter(method -> method.isAnnotationPresent(JsonCreator.class))
            .findAny()
            .orElse(null);
  }

  static Shape of(Class<?> type) {
    return SHAPES.get(type);
  }

  List<Field> fields() {
    return fields;
  }

  Optional<FieldPath> route(String spelling) {
    return Optional.ofNullable(routes.get(fold(spelling)));
  }

  Object create(Place place, @Nullable Object... values) {
    try {
      return constructor.newInstance(values);
    } catch (ReflectiveOperationException e) {
      throw objection(place, e);
    }
  }

  /** The value by the type's own {@code @JsonCreator} method, if it has one. */
  Optional<Object> parse(Place place, String text) {
    try {
      return parser == null ? Optional.empty() : Optional.of(parser.invoke(null, text));
    } catch (ReflectiveOperationException e) {
      throw objection(place, e);
    }
  }

  private static RuntimeException objection(Place place, ReflectiveOperationException failure) {
    return failure.getCause() instanceof IllegalArgumentException cause
        ? place.refuse(String.valueOf(cause.getMessage()))
        : new IllegalStateException(failure);
  }

  private static String fold(String name) {
    return name.toLowerCase(Locale.ROOT).replace("-", "").replace("_", "").replace(" ", "");
  }
}
