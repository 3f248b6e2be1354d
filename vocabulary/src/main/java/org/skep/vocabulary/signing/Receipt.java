package org.skep.vocabulary.signing;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Text;

/**
 * A receiver's word that it got fragments from a sender. The sender signs the signed receipt in
 * turn, and reports it. Verifying checks signatures alone: overlay, sender, age and novelty are the
 * caller's to judge.
 *
 * @param issued kept to the second
 * @param nonce chosen by the receiver, and never twice
 */
public record Receipt(
    OverlayId overlay,
    PeerId sender,
    PeerId receiver,
    List<Long> fragments,
    long bytes,
    Instant issued,
    String nonce) {
  public static final int MAX_FRAGMENTS = 1024;
  public static final long MAX_BYTES = 1L << 40;

  private static final Pattern NONCE = Pattern.compile("\\p{Graph}{1,64}");
  private static final String TYPE = "skep-receipt+jwt";
  private static final String COUNTERSIGNED_TYPE = "skep-countersigned-receipt+jwt";

  public Receipt {
    if (fragments.size() > MAX_FRAGMENTS) {
      throw new IllegalArgumentException(
          "must name at most " + MAX_FRAGMENTS + " fragments, but names " + fragments.size());
    }
    if (fragments.stream().anyMatch(fragment -> fragment < 0)) {
      throw new IllegalArgumentException("must not name a negative fragment");
    }
    if (bytes < 0 || bytes > MAX_BYTES) {
      throw new IllegalArgumentException(
          "must be for 0 to " + MAX_BYTES + " bytes, but is for " + bytes);
    }
    if (!NONCE.matcher(nonce).matches()) {
      throw new IllegalArgumentException("must have a nonce of 1 to 64 visible ASCII characters");
    }
    fragments = List.copyOf(fragments);
    issued = issued.truncatedTo(ChronoUnit.SECONDS);
  }

  public Jws sign(SigningKey receiverKey) {
    String claims =
        Claims.write(
            Map.of(
                "overlay", overlay.value(),
                "sender", sender.value(),
                "receiver", receiver.value(),
                "fragments", fragments,
                "bytes", bytes,
                "iat", issued.getEpochSecond(),
                "jti", nonce));
    return Jws.sign(TYPE, claims, receiverKey);
  }

  public static Receipt verify(Jws signedByReceiver, VerifyingKey receiverKey) {
    return read(signedByReceiver.verified(TYPE, receiverKey, "the receiver"));
  }

  public static Jws countersign(Jws signedByReceiver, SigningKey senderKey) {
    return Jws.sign(COUNTERSIGNED_TYPE, signedByReceiver.value(), senderKey);
  }

  /** Checks the sender's signature, and then that of the receiver whom the receipt names. */
  public static Receipt verifyCountersigned(
      Jws countersigned,
      VerifyingKey senderKey,
      Function<PeerId, Optional<VerifyingKey>> receiverKeys) {
    Jws inner = new Jws(countersigned.verified(COUNTERSIGNED_TYPE, senderKey, "the sender"));
    PeerId receiver = read(inner.unverified(TYPE)).receiver();
    VerifyingKey receiverKey =
        receiverKeys
            .apply(receiver)
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "names the receiver " + Text.quote(receiver) + ", whose key is not known"));
    return verify(inner, receiverKey);
  }

  private static Receipt read(String payload) {
    Claims claims = Claims.parse(payload);
    return new Receipt(
        claims.text("overlay", OverlayId::new),
        claims.text("sender", PeerId::new),
        claims.text("receiver", PeerId::new),
        claims.numbers("fragments"),
        claims.number("bytes"),
        claims.time("iat"),
        claims.text("jti", Function.identity()));
  }
}
