package org.skep.persistence.database;

import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Converter;
import java.util.Arrays;
import java.util.List;

/** Keeps a list in a {@code text[]} column, which spares a join on every read. */
@Converter
public class TextArrayConverter implements AttributeConverter<List<String>, Object> {
  @Override
  public Object convertToDatabaseColumn(List<String> texts) {
    return texts.toArray(String[]::new);
  }

  @Override
  public List<String> convertToEntityAttribute(Object column) {
    return Arrays.stream((Object[]) column).map(String.class::cast).toList();
  }
}
