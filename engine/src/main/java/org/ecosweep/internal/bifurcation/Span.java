package org.ecosweep.internal.bifurcation;

import java.util.Arrays;

/** The values of a parameter that varies, in ascending order. */
public final class Span {
  private final double[] values;
  private final boolean logarithmic;

  public Span(double[] ascending) {
    values = ascending.clone();
    double middle = values[values.length / 2];
    double ratio = Math.max(high() / low(), low() / high());
    logarithmic =
        low() * high() > 0
            && ratio > 20
            && (values.length == 2 ? ratio > 1e3 : Math.abs(middle) < Math.abs(low() + high()) / 3);
  }

  double low() {
    return values[0];
  }

  double high() {
    return values[values.length - 1];
  }

  int size() {
    return values.length;
  }

  double value(int index) {
    return values[index];
  }

  /** The index of the first value above the given one. */
  int after(double value) {
    int found = Arrays.binarySearch(values, value);
    return found >= 0 ? found + 1 : -found - 1;
  }

  /** So far through the range, in ratios if the values are spaced so. */
  double at(double share) {
    return logarithmic
        ? low() * StrictMath.pow(high() / low(), share)
        : low() + share * (high() - low());
  }

  /**
   * The longest step from a value. It is shorter near zero, where things happen on smaller scales.
   */
  double stride(double value) {
    double range = high() - low();
    return Math.min(0.04 * range, Math.max(0.2 * Math.abs(value), logarithmic ? 0 : 0.002 * range));
  }
}
