package org.skep.benchmark;

import java.util.ArrayList;
import java.util.List;

/** The rounds of one measurement. */
final class Samples {
  private final List<Double> values = new ArrayList<>();

  void add(double value) {
    values.add(value);
  }

  double median() {
    return values.stream().sorted().toList().get(values.size() / 2);
  }

  Object[] cells() {
    return values.stream().map(Math::round).toArray();
  }
}
