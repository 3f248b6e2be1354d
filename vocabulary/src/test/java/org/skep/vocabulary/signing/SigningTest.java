package org.skep.vocabulary.signing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Secret;

class SigningTest {
  private static final SigningKey SENDER = SigningKey.generate();
  private static final SigningKey RECEIVER = SigningKey.generate();
  private static final Instant NOW = Instant.parse("2026-05-01T10:00:00.5Z");
  private static final Receipt RECEIPT = receipt(List.of(0L, 7L), 4096, "n-1");
  private static final String HEADER = "{'alg':'EdDSA','typ':'skep-receipt+jwt'}";
  private static final String CLAIMS =
      "{'overlay':'o','sender':'s','receiver':'蜂','fragments':[0,7],'bytes':4096,"
          + "'iat':1777629600,'jti':'n-1'}";

  private final KeyPair foreign = KeyPairGenerator.getInstance("Ed25519").generateKeyPair();

  SigningTest() throws GeneralSecurityException {}

  @Test
  void aKeyIsTheSameInEveryForm() {
    byte[] spki = foreign.getPublic().getEncoded();
    byte[] raw = Arrays.copyOfRange(spki, 12, 44);
    Base64.Encoder base64 = Base64.getEncoder();
    String pem =
        "-----BEGIN PUBLIC KEY-----\r\n"
            + base64.encodeToString(spki)
            + "\r\n-----END PUBLIC KEY-----\n";

    assertThat(Stream.of(base64.encodeToString(raw), base64.encodeToString(spki), url(spki), pem))
        .map(text -> new VerifyingKey(text).value())
        .containsOnly(url(raw));
  }

  @Test
  void otherKeysAreRefusedWithoutBeingShown() throws GeneralSecurityException {
    byte[] x25519 =
        KeyPairGenerator.getInstance("X25519").generateKeyPair().getPublic().getEncoded();

    for (String text : List.of(url(x25519), url(foreign.getPrivate().getEncoded()), "no key!")) {
      assertThatThrownBy(() -> new VerifyingKey(text))
          .hasMessageStartingWith("must be an Ed25519 public key")
          .hasMessageNotContaining(text);
    }
  }

  @Test
  void aStoredKeySignsAsBeforeAndNeverPrints() {
    SigningKey restored = SigningKey.decode(RECEIVER.encoded());

    assertThat(restored.verifyingKey()).isEqualTo(RECEIVER.verifyingKey());
    assertThat(RECEIPT.sign(restored)).isEqualTo(RECEIPT.sign(RECEIVER));
    assertThat(restored).hasToString("********");
    assertThatThrownBy(() -> SigningKey.decode(new Secret("{\"d\": \"hush\"")))
        .hasMessage("must be an Ed25519 private key as a JWK")
        .hasNoCause();
  }

  @Test
  void aSessionKeyVerifiesOnlyWithTheServersKeyAndOnlyAsASessionKey() {
    SessionKey session =
        new SessionKey(new OverlayId("o"), new PeerId("p"), RECEIVER.verifyingKey(), NOW);
    Jws signed = session.sign(SENDER);

    assertThat(SessionKey.verify(signed, SENDER.verifyingKey())).isEqualTo(session);
    assertThatThrownBy(() -> SessionKey.verify(signed, RECEIVER.verifyingKey()))
        .hasMessageContaining("signature of the overlay server");
    assertThatThrownBy(() -> Receipt.verify(signed, SENDER.verifyingKey()))
        .hasMessageContaining("typ");
  }

  @Test
  void aCountersignedReceiptNeedsBothSignatures() {
    assertThat(verify(Receipt.countersign(RECEIPT.sign(RECEIVER), SENDER))).isEqualTo(RECEIPT);
    assertThatThrownBy(() -> verify(Receipt.countersign(RECEIPT.sign(SENDER), SENDER)))
        .hasMessageContaining("signature of the receiver");
    assertThatThrownBy(() -> verify(Receipt.countersign(RECEIPT.sign(RECEIVER), RECEIVER)))
        .hasMessageContaining("signature of the sender");
    assertThatThrownBy(() -> verify(RECEIPT.sign(SENDER))).hasMessageContaining("typ");
  }

  @Test
  void aReceiptMadeWithoutThisLibraryVerifies() throws GeneralSecurityException {
    assertThat(verifyForeign(HEADER, CLAIMS)).isEqualTo(RECEIPT);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "'EdDSA' | 'none' | EdDSA signature",
        "'EdDSA' | 'HS256' | EdDSA signature",
        "'EdDSA' | 7 | must",
        "'EdDSA' | 'EdDSA','crit':['x'] | EdDSA signature",
        "'skep-receipt+jwt' | [] | typ",
        "4096 | -1 | bytes",
        "4096 | '4096' | bytes",
        "4096 | 99999999999999999999 | bytes",
        "[0,7] | [0,-7] | fragment",
        "[0,7] | [0,null] | fragments",
        "1777629600 | 9223372036854775807 | iat",
        "'n-1' | '' | nonce",
        "'sender':'s' | 'sender':' ' | sender",
        "'sender':'s' | 'sender':'s','sender':'t' | JSON object"
      })
  void aWellSignedButMalformedReceiptIsRefused(String part, String instead, String reason) {
    assertThatThrownBy(
            () -> verifyForeign(HEADER.replace(part, instead), CLAIMS.replace(part, instead)))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void aDeeplyNestedPayloadIsRefused() {
    assertThatThrownBy(() -> verifyForeign(HEADER, "[".repeat(20_000) + "]".repeat(20_000)))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void theLargestReceiptFitsItsEnvelope() {
    List<Long> most = Collections.nCopies(Receipt.MAX_FRAGMENTS, Long.MAX_VALUE);
    Receipt largest = receipt(most, Receipt.MAX_BYTES, "n".repeat(64));

    assertThat(verify(Receipt.countersign(largest.sign(RECEIVER), SENDER))).isEqualTo(largest);
    assertThatThrownBy(() -> receipt(Collections.nCopies(most.size() + 1, 1L), 1, "n"))
        .hasMessageContaining("at most");
    assertThatThrownBy(() -> receipt(List.of(1L), Receipt.MAX_BYTES + 1, "n"))
        .hasMessageContaining("bytes");
    assertThatThrownBy(() -> receipt(List.of(1L), 1, "n".repeat(65))).hasMessageContaining("nonce");
  }

  @Property(tries = 100, seed = "609")
  void noChangedCharacterChangesWhatIsVerified(
      @ForAll @IntRange(max = 1000) int position,
      @ForAll @IntRange(min = 'A', max = 'Z') int letter) {
    StringBuilder text =
        new StringBuilder(Receipt.countersign(RECEIPT.sign(RECEIVER), SENDER).value());
    // The last character has bits to spare.
    int at = position % (text.length() - 1);
    text.setCharAt(at, text.charAt(at) == letter ? '0' : (char) letter);

    assertThatThrownBy(() -> verify(new Jws(text.toString())))
        .isInstanceOf(IllegalArgumentException.class);
  }

  private Receipt verifyForeign(String header, String claims) throws GeneralSecurityException {
    String input = json(header) + "." + json(claims);
    Signature signature = Signature.getInstance("Ed25519");
    signature.initSign(foreign.getPrivate());
    signature.update(input.getBytes(UTF_8));
    return Receipt.verify(
        new Jws(input + "." + url(signature.sign())), VerifyingKey.of(foreign.getPublic()));
  }

  private static Receipt verify(Jws countersigned) {
    return Receipt.verifyCountersigned(
        countersigned, SENDER.verifyingKey(), id -> Optional.of(RECEIVER.verifyingKey()));
  }

  private static Receipt receipt(List<Long> fragments, long bytes, String nonce) {
    return new Receipt(
        new OverlayId("o"), new PeerId("s"), new PeerId("蜂"), fragments, bytes, NOW, nonce);
  }

  private static String json(String text) {
    return url(text.replace('\'', '"').getBytes(UTF_8));
  }

  private static String url(byte[] bytes) {
    return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
  }
}
