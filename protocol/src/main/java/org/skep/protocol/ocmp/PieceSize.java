package org.skep.protocol.ocmp;

import com.fasterxml.jackson.annotation.JsonCreator;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.skep.vocabulary.Scalar;
import org.skep.vocabulary.Text;

/** The size of a fragment, in KiB. */
public record PieceSize(Integer value) implements Scalar<Integer> {
  private static final int KIB = 1024;
  private static final Pattern AMOUNT =
      Pattern.compile("(\\d{1,20}(?:\\.\\d{1,20})?) ?(|B|[KMG](?:I?B)?)");

  public PieceSize {
    if (value < 1) {
      throw new IllegalArgumentException("must be at least 1 KiB, but is " + value);
    }
  }

  /** Reads bare KiB, or an amount with a unit. "2MB" is 2,048 KiB, as the example intends. */
  @JsonCreator
  public static PieceSize parse(String text) {
    Matcher amount = AMOUNT.matcher(text.strip().toUpperCase(Locale.ROOT));
    if (!amount.matches()) {
      throw new IllegalArgumentException(
          "must be a number of KiB or a size such as \"2MB\", but is " + Text.quote(text));
    }
    int power = amount.group(2).isEmpty() ? 1 : "BKMG".indexOf(amount.group(2).charAt(0));
    BigDecimal unit = BigDecimal.valueOf(KIB);
    try {
      return new PieceSize(
          new BigDecimal(amount.group(1)).multiply(unit.pow(power)).divide(unit).intValueExact());
    } catch (ArithmeticException e) {
      throw new IllegalArgumentException(
          "must be a whole number of KiB below 2 TiB, but is " + Text.quote(text), e);
    }
  }

  public long bytes() {
    return (long) value * KIB;
  }
}
