package org.skep.protocol.json;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.core.io.SerializedString;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skep.vocabulary.Scalar;

/** One component of a message record, as its annotations describe it. Compared by identity. */
final class Field {
  private static final Object[] NO_ARGUMENTS = {};

  private final RecordComponent component;
  private final Method accessor;
  private final List<String> writtenNames;
  private final List<SerializedString> encodedNames;
  private final Class<?> type;
  private final boolean optional;
  private final boolean signed;
  private final boolean wrapperOptional;

  Field(RecordComponent component) {
    this.component = component;
    accessor = component.getAccessor();
    accessor.setAccessible(true);
    JsonProperty property = accessor.getAnnotation(JsonProperty.class);
    AlsoWritten also = component.getAnnotation(AlsoWritten.class);
    writtenNames =
        Stream.concat(
                Stream.of(property == null ? component.getName() : property.value()),
                also == null ? Stream.empty() : Stream.of(also.value()))
            .toList();
    encodedNames = writtenNames.stream().map(SerializedString::new).toList();
    type =
        component.getGenericType() instanceof ParameterizedType list
            ? (Class<?>) list.getActualTypeArguments()[0]
            : component.getType();
    optional = component.getAnnotatedType().isAnnotationPresent(Nullable.class);
    signed = component.isAnnotationPresent(Signed.class);
    wrapperOptional = component.isAnnotationPresent(WrapperOptional.class);
  }

  String name() {
    return writtenNames.get(0);
  }

  List<String> writtenNames() {
    return writtenNames;
  }

  List<SerializedString> encodedNames() {
    return encodedNames;
  }

  List<String> readNames() {
    JsonAlias alias = accessor.getAnnotation(JsonAlias.class);
    return alias == null
        ? writtenNames
        : Stream.concat(writtenNames.stream(), Stream.of(alias.value())).toList();
  }

  /** The type of the value or, for a list, of each item. */
  Class<?> type() {
    return type;
  }

  boolean isList() {
    return component.getType() == List.class;
  }

  /** Whether the value, or each item, is a JSON object. */
  boolean isElement() {
    return type.isRecord() && type != Opaque.class && !Scalar.class.isAssignableFrom(type);
  }

  boolean isOptional() {
    return optional;
  }

  boolean isSigned() {
    return signed;
  }

  boolean isWrapperOptional() {
    return wrapperOptional;
  }

  @Nullable Object valueIn(Object message) {
    try {
      return accessor.invoke(message, NO_ARGUMENTS);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}
