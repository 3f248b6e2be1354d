package org.skep.web.http;

import jakarta.inject.Inject;
import jakarta.ws.rs.ext.ParamConverter;
import jakarta.ws.rs.ext.ParamConverterProvider;
import jakarta.ws.rs.ext.Provider;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.skep.ejb.settings.Settings;
import org.skep.vocabulary.ContentId;
import org.skep.vocabulary.Identifier;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.TokenId;

/** Lets a resource take an id from its path as the id's own type. */
@Provider
public class Identifiers implements ParamConverterProvider {
  private static final List<Kind<?>> KINDS =
      List.of(
          new Kind<>(OverlayId.class, "overlay id", OverlayId::new),
          new Kind<>(PeerId.class, "peer id", PeerId::new),
          new Kind<>(ContentId.class, "content id", ContentId::new),
          new Kind<>(TokenId.class, "token id", TokenId::new));

  @Inject Settings settings;

  private record Kind<T extends Identifier>(Class<T> type, String name, Function<String, T> make) {}

  @Override
  public <T> @Nullable ParamConverter<T> getConverter(
      Class<T> type, Type genericType, Annotation[] annotations) {
    return KINDS.stream()
        .filter(kind -> kind.type() == type)
        .findFirst()
        .map(kind -> converter(kind, type))
        .orElse(null);
  }

  private <T> ParamConverter<T> converter(Kind<?> kind, Class<T> type) {
    return new ParamConverter<>() {
      @Override
      public T fromString(String text) {
        int longest = settings.get(Settings.MAX_ID_LENGTH);
        if (text.codePointCount(0, text.length()) > longest) {
          throw Refusal.invalid(
              kind.name(),
              "must be at most "
                  + longest
                  + " characters"
                  + Refusal.raisedBy(Settings.MAX_ID_LENGTH.name()));
        }
        return type.cast(Refusal.naming(kind.name(), () -> kind.make().apply(text)));
      }

      @Override
      public String toString(T id) {
        return id.toString();
      }
    };
  }
}
