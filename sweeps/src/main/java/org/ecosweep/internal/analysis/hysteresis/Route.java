package org.ecosweep.internal.analysis.hysteresis;

import org.ecosweep.internal.ode.Solver;

/**
 * What all walkers of a study share.
 *
 * @param along the index of the walked input
 * @param values those of the walked axis, in the order of the first pass
 * @param of the index of the variable whose loop is measured
 */
record Route(
    int along,
    double[] values,
    int of,
    int inputs,
    int states,
    int variables,
    boolean isAutonomous,
    Solver solver) {
  double range() {
    return Math.abs(values[values.length - 1] - values[0]);
  }

  double value(int pass, int index) {
    return values[pass == 0 ? index : values.length - 1 - index];
  }

  /** 1 for a pass that goes up, and -1 for one that goes down. */
  int sign(int pass) {
    return (values[0] < values[1]) == (pass == 0) ? 1 : -1;
  }

  /** What a small distance along the axis is measured against; it suits log axes too. */
  double unitAt(double place) {
    double finest = Math.min(Math.abs(values[1] - values[0]), Math.abs(value(1, 1) - value(1, 0)));
    return Math.max(Math.abs(place), finest);
  }
}
