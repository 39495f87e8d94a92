package org.ecosweep.internal.analysis.regime;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** An attractor, or what stands in for one. What is not known is NaN. */
final class Fate {
  final Kind kind;

  // By variable; the states come first.
  final double[] least;
  final double[] greatest;
  final double[] mean;

  final BitSet survivors = new BitSet();

  /** The variables at each peak. */
  final List<double[]> peaks = new ArrayList<>();

  double period = Double.NaN;
  double lyapunov = Double.NaN;

  /** The first start that ended here, and how many did, probes aside. */
  int firstStart;

  int starts;

  Fate(Kind kind, int variables) {
    this.kind = kind;
    least = new double[variables];
    Arrays.fill(least, Double.NaN);
    greatest = kind == Kind.EQUILIBRIUM ? least : least.clone();
    mean = kind == Kind.EQUILIBRIUM ? least : least.clone();
  }

  boolean hasSurvivors() {
    return kind != Kind.UNBOUNDED && kind != Kind.UNDECIDED;
  }

  /** Whether the two are one attractor, as far as their kind can be measured. */
  boolean matches(Fate other, int states) {
    if (kind != other.kind || !survivors.equals(other.survivors)) {
      return false;
    }
    double tolerance =
        switch (kind) {
          case EQUILIBRIUM -> 0;
          case CYCLE -> 2e-3;
          case TORUS -> 2e-2;
          case CHAOS -> 0.2;
          default -> Double.NaN;
        };
    for (int i = 0; i < states; i++) {
      double swing = Math.max(greatest[i] - least[i], other.greatest[i] - other.least[i]);
      double allowed =
          tolerance * swing + 1e-5 * Math.max(Math.abs(least[i]), Math.abs(greatest[i]));
      if (Math.abs(least[i] - other.least[i]) > allowed
          || Math.abs(greatest[i] - other.greatest[i]) > allowed
          || Math.abs(mean[i] - other.mean[i]) > allowed) {
        return false;
      }
    }
    return !(Math.abs(period - other.period) > tolerance * period);
  }
}
