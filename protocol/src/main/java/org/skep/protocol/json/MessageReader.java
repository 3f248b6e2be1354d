package org.skep.protocol.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Reads any protocol's message into its record. It forgives how a thing is spelt and never guesses
 * what is meant. Safe for many threads.
 *
 * <p>A component's name is its {@code @JsonProperty}, else its own, and {@code @JsonAlias} adds
 * others. It is required unless it is {@code @Nullable} or a list. Bad input always ends in a
 * {@link Refusal} that names the field and the cause, and never shows a secret.
 */
public final class MessageReader {
  /**
   * Factories are cached by nesting depth, because they are costly and a reader is made for each
   * request.
   */
  private static final Map<Integer, JsonFactory> FACTORIES = new ConcurrentHashMap<>();

  private final Limits limits;
  private final Values values;
  private final JsonFactory json;

  private interface Binding<T> {
    T apply(BodyBinder binder) throws IOException;
  }

  public MessageReader(Limits limits) {
    this.limits = limits;
    values = new Values(limits);
    json = FACTORIES.computeIfAbsent(limits.nesting(), MessageReader::factory);
  }

  /** Reads a body. An empty one is an empty object. */
  public <T> T read(byte[] body, Class<T> type) {
    return read(body, Map.of(), type);
  }

  /** Reads a body together with decoded query parameters, which must not contradict it. */
  public <T> T read(byte[] body, Map<String, List<String>> queryParameters, Class<T> type) {
    Draft draft =
        parse(body, binder -> binder.element(type, Place.BODY)).orElseGet(() -> new Draft(type));
    QueryBinder query = new QueryBinder(values);
    queryParameters.forEach((name, texts) -> query.bind(draft, name, texts));
    return type.cast(draft.build(Place.BODY));
  }

  /** Reads a body that is an array of messages. */
  public <T> List<T> readList(byte[] body, Class<T> type) {
    Binding<List<T>> messages =
        binder -> binder.list(Place.BODY, at -> type.cast(binder.element(type, at).build(at)));
    return parse(body, messages).orElseThrow(() -> Place.BODY.refuse("must be an array"));
  }

  private <T> Optional<T> parse(byte[] body, Binding<T> binding) {
    if (body.length == 0) {
      return Optional.empty();
    }
    try (JsonParser parser = json.createParser(new LowerCaseLiterals(StrictText.reader(body)))) {
      if (parser.nextToken() == null) {
        return Optional.empty();
      }
      T result = binding.apply(new BodyBinder(parser, values));
      if (parser.nextToken() != null) {
        throw Place.BODY.refuse("goes on after its end" + at(parser.currentTokenLocation()));
      }
      return Optional.of(result);
    } catch (StreamConstraintsException e) {
      throw Place.BODY.refuse(
          "must not be nested more than " + limits.nesting() + " deep" + limits.nestingAdvice());
    } catch (JsonProcessingException e) {
      // Jackson's own message quotes the source, which may hold a secret.
      throw Place.BODY.refuse("is not valid JSON" + at(e.getLocation()));
    } catch (IOException e) {
      throw StrictText.undecodable();
    }
  }

  /** Tokens are only ever taken as text, so their lengths are bounded where the field is known. */
  private static JsonFactory factory(int nesting) {
    return JsonFactory.builder()
        .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
        .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
        .streamReadConstraints(
            StreamReadConstraints.builder()
                .maxNestingDepth(nesting)
                .maxNumberLength(Integer.MAX_VALUE)
                .maxStringLength(Integer.MAX_VALUE)
                .maxNameLength(Integer.MAX_VALUE)
                .build())
        .build();
  }

  private static String at(@Nullable JsonLocation location) {
    return location == null
        ? ""
        : " at line " + location.getLineNr() + ", column " + location.getColumnNr();
  }
}
