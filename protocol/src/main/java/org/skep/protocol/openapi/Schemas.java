package org.skep.protocol.openapi;

import static org.eclipse.microprofile.openapi.OASFactory.createSchema;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.models.Components;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.media.Schema.SchemaType;
import org.skep.protocol.json.Opaque;
import org.skep.protocol.json.WireField;

/** Describes message records as Skep writes them. It reads more spellings than these. */
final class Schemas {
  private final Components components;
  private final Set<Class<?>> described = new HashSet<>();

  Schemas(Components components) {
    this.components = components;
  }

  /** A reference to the record's schema, which is added to the components if it is new. */
  Schema of(Class<?> message) {
    String name = message.getName().replace("org.skep.protocol.", "").replace('$', '.');
    if (described.add(message)) {
      Schema object = createSchema().type(SchemaType.OBJECT);
      for (WireField field : WireField.of(message)) {
        field.names().forEach(spelling -> object.addProperty(spelling, of(field)));
        if (field.required()) {
          object.addRequired(field.names().get(0));
        }
      }
      components.addSchema(name, object);
    }
    return createSchema().ref("#/components/schemas/" + name);
  }

  Schema of(WireField field) {
    Schema value = field.element() ? of(field.type()) : plain(field.type());
    return field.list() ? listOf(value) : value;
  }

  static Schema listOf(Schema item) {
    return createSchema().type(SchemaType.ARRAY).items(item);
  }

  static Schema plain(Class<?> type) {
    if (type == Opaque.class) {
      return createSchema().description("Any JSON value");
    }
    if (type == boolean.class || type == Boolean.class) {
      return createSchema().type(SchemaType.BOOLEAN);
    }
    if (type == BigDecimal.class) {
      return createSchema().type(SchemaType.NUMBER);
    }
    if (type.isPrimitive() || Number.class.isAssignableFrom(type)) {
      return createSchema().type(SchemaType.INTEGER).format("int64");
    }
    Schema text = createSchema().type(SchemaType.STRING);
    if (type.isEnum()) {
      Stream.of(type.getEnumConstants()).map(Object::toString).forEach(text::addEnumeration);
    }
    return type == Instant.class ? text.format("date-time") : text;
  }
}
