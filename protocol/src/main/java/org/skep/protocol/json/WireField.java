package org.skep.protocol.json;

import java.util.List;
import org.skep.vocabulary.Scalar;

/**
 * Describes one field of a message, for tools such as the OpenAPI builder.
 *
 * @param names those that are written; the first is the main one
 * @param type of the value or each item, with an id or another scalar reduced to what it holds
 */
public record WireField(
    List<String> names, Class<?> type, boolean list, boolean element, boolean required) {

  public static List<WireField> of(Class<?> message) {
    return Shape.of(message).fields().stream()
        .map(
            field ->
                new WireField(
                    field.writtenNames(),
                    plain(field.type()),
                    field.isList(),
                    field.isElement(),
                    !field.isOptional() && !field.isList() && !field.isWrapperOptional()))
        .toList();
  }

  private static Class<?> plain(Class<?> type) {
    return type.isRecord() && Scalar.class.isAssignableFrom(type)
        ? plain(type.getRecordComponents()[0].getType())
        : type;
  }
}
