package org.ecosweep.internal.analysis.regime;

import org.ecosweep.internal.ode.Lane;
import org.jspecify.annotations.Nullable;

/** How much a small change to the start has grown, as a logarithm, from the tangent equations. */
final class Stretching {
  private static final double LARGEST = 1e30;

  private final OrbitModel model;
  private final double[] units;
  private double removed;

  Stretching(OrbitModel model, int states) {
    this.model = model;
    this.units = new double[states];
  }

  void begin(Lane lane, Trail trail) {
    removed = 0;
    for (int i = 0; i < units.length; i++) {
      units[i] = model.isLogarithmic(i) ? 1 : trail.scales.of(i);
      lane.setState(
          units.length + i,
          trail.isAbsent(i) && model.isLogarithmic(i) ? 0 : units[i] / Math.sqrt(i + 2.0));
    }
  }

  /** Keeps the tangent within the range of doubles. */
  void rescale(Lane lane, Trail trail) {
    double length = length(lane, null);
    if (!(length > 0 && length < Double.POSITIVE_INFINITY)) {
      double before = removed;
      lane.divideTangents(Double.POSITIVE_INFINITY);
      begin(lane, trail);
      removed = before;
    } else if (length > LARGEST || length < 1 / LARGEST) {
      removed += StrictMath.log(length);
      lane.divideTangents(length);
    }
  }

  /** In the integrated coordinates, where a deep trough does not hide the change. */
  double total(Lane lane) {
    return removed + StrictMath.log(length(lane, null));
  }

  /** In the model's own coordinates, where a change to a vanishing population vanishes with it. */
  double totalInValues(Lane lane, Trail trail) {
    return removed + StrictMath.log(length(lane, trail));
  }

  private double length(Lane lane, @Nullable Trail inValues) {
    double length = 0;
    for (int i = 0; i < units.length; i++) {
      double weight =
          inValues != null && model.isLogarithmic(i)
              ? inValues.state[i] / inValues.scales.of(i)
              : 1 / units[i];
      length += Math.abs(weight * lane.state(units.length + i));
    }
    return length;
  }
}
