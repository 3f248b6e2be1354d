package org.skep.protocol.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.io.SerializedString;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import org.skep.vocabulary.Scalar;

/** Writes a message record, or a list of them, as JSON in UTF-8. Null fields are left out. */
public final class MessageWriter {
  private static final JsonFactory JSON = new JsonFactory();

  private MessageWriter() {}

  public static byte[] write(Object message) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator json = JSON.createGenerator(bytes)) {
      write(json, message);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static void write(JsonGenerator json, Object value) throws IOException {
    // Classes are tested before interfaces, because the JVM is slow to find that a value lacks an
    // interface.
    if (value instanceof Record element) {
      writeRecord(json, element);
    } else if (value instanceof String || value instanceof Enum || value instanceof Instant) {
      json.writeString(value.toString());
    } else if (value instanceof Integer || value instanceof Long) {
      json.writeNumber(((Number) value).longValue());
    } else if (value instanceof Boolean truth) {
      json.writeBoolean(truth);
    } else if (value instanceof BigDecimal number) {
      json.writeNumber(number.toPlainString());
    } else if (value instanceof List<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        write(json, item);
      }
      json.writeEndArray();
    } else {
      writeElement(json, value);
    }
  }

  private static void writeRecord(JsonGenerator json, Record value) throws IOException {
    if (value instanceof Scalar<?> scalar) {
      write(json, scalar.value());
    } else if (value instanceof Opaque opaque) {
      json.writeRawValue(opaque.json());
    } else {
      writeElement(json, value);
    }
  }

  private static void writeElement(JsonGenerator json, Object element) throws IOException {
    json.writeStartObject();
    for (Field field : Shape.of(element.getClass()).fields()) {
      Object value = field.valueIn(element);
      if (value != null) {
        List<SerializedString> names = field.encodedNames();
        for (int i = 0; i < names.size(); i++) {
          json.writeFieldName(names.get(i));
          write(json, value);
        }
      }
    }
    json.writeEndObject();
  }
}
