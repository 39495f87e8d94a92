package org.ecosweep.internal.analysis.hysteresis;

import java.util.Arrays;

/** How large each state is, so that no threshold depends on its unit. */
final class Scales {
  /** A state near zero is measured against this share of the largest size that it has had. */
  private static final double FLOOR = 1e-2;

  private final double[] largest;
  private final double[] local;

  Scales(int states) {
    largest = new double[states];
    local = new double[states];
  }

  void reset() {
    Arrays.fill(largest, 0);
  }

  void include(int state, double size) {
    if (size > largest[state] && size < Double.POSITIVE_INFINITY) {
      largest[state] = size;
    }
  }

  /** The largest size so far. A state that has always been zero borrows that of the others. */
  double of(int state) {
    double size = largest[state];
    for (int other = 0; largest[state] == 0 && other < largest.length; other++) {
      size = Math.max(size, largest[other]);
    }
    return size > 0 ? size : 1;
  }

  /** The scales near the given values. Valid until the next call. */
  double[] near(double[] values) {
    for (int i = 0; i < local.length; i++) {
      local[i] = Math.max(Math.abs(values[i]), FLOOR * of(i));
    }
    return local;
  }
}
