package org.skep.web.homp;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.format.ResolverStyle;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Text;

/** The 2024 client's times, which have no zone. */
record Datetimes(ZoneId zone) {
  private static final DateTimeFormatter FORM =
      DateTimeFormatter.ofPattern("uuuuMMddHHmmss").withResolverStyle(ResolverStyle.STRICT);

  Optional<Instant> read(String field, @Nullable String text) {
    if (text == null || text.isEmpty()) {
      return Optional.empty();
    }
    try {
      if (text.matches("\\d{14}")) {
        return Optional.of(LocalDateTime.parse(text, FORM).atZone(zone).toInstant());
      }
    } catch (DateTimeParseException e) {
      throw Refusal.invalid(field, "is no real time: " + Text.quote(text));
    }
    throw Refusal.invalid(field, "must be yyyyMMddHHmmss, but is " + Text.quote(text));
  }

  String write(Instant time) {
    return FORM.format(time.atZone(zone));
  }
}
