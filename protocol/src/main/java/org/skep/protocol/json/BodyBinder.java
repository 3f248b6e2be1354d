package org.skep.protocol.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.skep.vocabulary.Refusal;

/** Fills drafts from a stream of JSON tokens. Each method starts on its value's first token. */
final class BodyBinder {
  private static final JsonFactory COPIER =
      JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

  private final JsonParser parser;
  private final Values values;

  /** Reads the value that the parser stands on. */
  interface Item<T> {
    T read(Place place) throws IOException;
  }

  BodyBinder(JsonParser parser, Values values) {
    this.parser = parser;
    this.values = values;
  }

  Draft element(Class<?> type, Place place) throws IOException {
    if (!parser.isExpectedStartObjectToken()) {
      throw mismatch("an object", place);
    }
    Draft draft = new Draft(type);
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      Optional<Shape.FieldPath> path = draft.shape().route(parser.currentName());
      parser.nextToken();
      if (path.isEmpty() || isAbsent(path.get().field())) {
        parser.skipChildren();
      } else {
        Field field = path.get().field();
        Place inner = place.field(field.name());
        draft.inside(path.get().wrappers()).put(field, value(field, inner), inner);
      }
    }
    return draft;
  }

  /** Reads an array's items, or a single value as a list of one. */
  <T> List<T> list(Place place, Item<T> item) throws IOException {
    if (!parser.isExpectedStartArrayToken()) {
      return List.of(item.read(place));
    }
    List<T> items = new ArrayList<>();
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      items.add(item.read(place.element(items.size())));
    }
    return List.copyOf(items);
  }

  private boolean isAbsent(Field field) throws IOException {
    return parser.hasToken(JsonToken.VALUE_NULL)
        || (parser.hasToken(JsonToken.VALUE_STRING) && Values.meansAbsent(field, parser.getText()));
  }

  private Object value(Field field, Place place) throws IOException {
    if (field.type() == Opaque.class) {
      return opaque();
    }
    if (field.isList()) {
      return list(
          place, at -> field.isElement() ? element(field.type(), at).build(at) : leaf(field, at));
    }
    return field.isElement() ? element(field.type(), place) : leaf(field, place);
  }

  /**
   * Copies a value as ASCII JSON, so that no database or log meets a character that it cannot hold.
   */
  private Opaque opaque() throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator copy = COPIER.createGenerator(text)) {
      int depth = 0;
      do {
        JsonToken token = parser.currentToken();
        depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
        if (token.isNumeric()) {
          copy.writeNumber(parser.getText());
        } else {
          copy.copyCurrentEvent(parser);
        }
      } while (depth > 0 && parser.nextToken() != null);
    }
    return new Opaque(text.toString());
  }

  private Object leaf(Field field, Place place) throws IOException {
    JsonToken token = parser.currentToken();
    if (token == JsonToken.VALUE_STRING
        || token.isNumeric()
        || (token.isBoolean() && Values.takesBoolean(field))) {
      return values.read(field, parser.getText(), place);
    }
    throw mismatch(Values.expected(field), place);
  }

  /** Names the kind of value that came and not the value, which may be a secret. */
  private Refusal mismatch(String expected, Place place) {
    String found =
        switch (parser.currentToken()) {
          case START_OBJECT -> "an object";
          case START_ARRAY -> "an array";
          case VALUE_NULL -> "null";
          case VALUE_TRUE, VALUE_FALSE -> "a boolean";
          case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> "a number";
          default -> "text";
        };
    return place.refuse("must be " + expected + ", but is " + found);
  }
}
