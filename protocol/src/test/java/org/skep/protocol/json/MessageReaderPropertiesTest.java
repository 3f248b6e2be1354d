package org.skep.protocol.json;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.skep.protocol.ocmp.ContentRequest;
import org.skep.protocol.omp.AuthInfo;
import org.skep.protocol.omp.JoinRequest;
import org.skep.protocol.omp.OverlayRequest;
import org.skep.protocol.omp.OverlaySettings;
import org.skep.protocol.omp.PeerListQuery;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Secret;

class MessageReaderPropertiesTest {
  private static final MessageReader READER = new MessageReader(Limits.DEFAULT);
  private static final List<Class<?>> REQUESTS =
      List.of(JoinRequest.class, OverlayRequest.class, PeerListQuery.class, ContentRequest.class);

  @Property(seed = "1")
  void whatIsWrittenIsReadBackInEveryEncoding(@ForAll("requests") OverlayRequest request) {
    String json = new String(MessageWriter.write(request), UTF_8);
    for (Charset charset : List.of(UTF_8, UTF_16LE, UTF_16BE)) {
      for (String mark : List.of("", "\uFEFF")) {
        assertThat(READER.read((mark + json).getBytes(charset), OverlayRequest.class))
            .isEqualTo(request);
      }
    }
  }

  @Property(seed = "2")
  void aCutBodyIsNeverAccepted(@ForAll("requests") OverlayRequest request, @ForAll int cut) {
    byte[] whole = MessageWriter.write(request);
    byte[] part = Arrays.copyOf(whole, 1 + Math.floorMod(cut, whole.length - 1));
    assertThatThrownBy(() -> READER.read(part, OverlayRequest.class)).isInstanceOf(Refusal.class);
  }

  @Property(seed = "3", tries = 1000)
  void aDamagedBodyIsReadOrRefused(
      @ForAll("requests") OverlayRequest request, @ForAll int position, @ForAll byte damage) {
    byte[] body = MessageWriter.write(request);
    body[Math.floorMod(position, body.length)] = damage;
    assertReadOrRefused(body, Map.of());
  }

  @Property(seed = "4", tries = 1000)
  void anyValueInAnyFieldIsReadOrRefused(
      @ForAll("objects") String body,
      @ForAll("names") String parameter,
      @ForAll("leaves") String value) {
    assertReadOrRefused(body.getBytes(UTF_8), Map.of());
    assertReadOrRefused(new byte[0], Map.of(parameter, List.of(value)));
  }

  @Property(seed = "5")
  void aWholeNumberIsReadExactlyOrRefused(@ForAll BigDecimal number) {
    byte[] body = ("{\"version\":" + number + "}").getBytes(UTF_8);
    boolean fits =
        number.signum() >= 0
            && number.stripTrailingZeros().scale() <= 0
            && number.compareTo(BigDecimal.valueOf(Long.MAX_VALUE)) <= 0;
    if (fits) {
      assertThat(READER.read(body, OverlaySettings.class).version())
          .isEqualTo(number.longValueExact());
    } else {
      assertThatThrownBy(() -> READER.read(body, OverlaySettings.class))
          .hasMessageStartingWith("version: ");
    }
  }

  /** A message that was accepted must mean the same when it is written out and read again. */
  private static void assertReadOrRefused(byte[] body, Map<String, List<String>> query) {
    for (Class<?> type : REQUESTS) {
      Object message;
      try {
        message = READER.read(body, query, type);
      } catch (Refusal refusal) {
        assertThat(refusal.kind()).isEqualTo(Refusal.Kind.INVALID);
        assertThat(refusal.reason()).matches("(?s)[\\w.\\[\\]-]+: .+");
        continue;
      }
      assertThat(READER.read(MessageWriter.write(message), type)).isEqualTo(message);
    }
  }

  @Provide
  Arbitrary<OverlayRequest> requests() {
    Arbitrary<String> text =
        Arbitraries.of("a", " ", "é", "蜂", "🐝", "\"", "\\", ";", "/")
            .list()
            .ofMaxSize(8)
            .map(parts -> "x" + String.join("", parts));
    Arbitrary<AuthInfo> auth =
        Combinators.combine(
                Arbitraries.of(AuthInfo.Closed.class),
                text.map(Secret::new).injectNull(0.3),
                text.map(PeerId::new).list().ofMaxSize(3).injectNull(0.3))
            .as(AuthInfo::new);
    return Combinators.combine(
            Arbitraries.longs().greaterOrEqual(0),
            text,
            text.map(PeerId::new),
            auth.injectNull(0.3))
        .as(
            (version, url, owner, access) ->
                new OverlayRequest(
                    new OverlaySettings(version, null, url, owner, null, null, access)));
  }

  @Provide
  Arbitrary<String> names() {
    return Arbitraries.of(
        "version",
        "port",
        "ip-address",
        "net_info",
        "peer_id",
        "public",
        "auth",
        "closed",
        "key",
        "user-id",
        "files",
        "filename",
        "hashes",
        "piece-size",
        "fragment",
        "start_fragment_id",
        "mschar",
        "gmt",
        "info-hash",
        "auth.closed",
        "files.path",
        "port.x",
        ".");
  }

  @Provide
  Arbitrary<String> leaves() {
    return Arbitraries.of(
        "null",
        "true",
        "0",
        "-0",
        "-1",
        "1.5",
        "1e30",
        "1e-30",
        "99999999999999999999",
        "\"\"",
        "\"YES\"",
        "\"3GB\"",
        "\"::1\"",
        "\"\\u0000\"",
        "\"\\udc00\"",
        "[]",
        "{}",
        "",
        ",");
  }

  @Provide
  Arbitrary<String> objects() {
    return objectsOf(
        Arbitraries.recursive(
            this::leaves,
            inner -> Arbitraries.oneOf(objectsOf(inner), inner.map(item -> "[" + item + "]")),
            0,
            2));
  }

  private Arbitrary<String> objectsOf(Arbitrary<String> values) {
    return Combinators.combine(names(), values)
        .as((name, value) -> '"' + name + "\":" + value)
        .list()
        .ofMaxSize(3)
        .map(fields -> "{" + String.join(",", fields) + "}");
  }
}
