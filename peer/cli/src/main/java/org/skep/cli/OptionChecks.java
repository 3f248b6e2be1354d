package org.skep.cli;

import org.skep.vocabulary.Refusal;

/** Checks that several commands make of their options. */
final class OptionChecks {
  private OptionChecks() {}

  static <N extends Number> N positive(String option, N amount) {
    if (amount.doubleValue() <= 0) {
      throw Refusal.invalid(option, "must be above 0, but is " + amount);
    }
    return amount;
  }
}
