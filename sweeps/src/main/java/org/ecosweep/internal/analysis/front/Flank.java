package org.ecosweep.internal.analysis.front;

/**
 * The foremost slope of a profile, seen from the right.
 *
 * @param cell where it is steepest
 * @param height from the right end's value to the top of the slope, with its sign
 * @param cells the height over the steepest rise from cell to cell
 */
record Flank(int cell, double height, double cells) {
  static final Flank NONE = new Flank(-1, 0, Double.POSITIVE_INFINITY);

  /** Ripples lower than this share of the greatest departure are passed over. */
  private static final double RIPPLE = 3e-4;

  static Flank of(double[] values, int count) {
    double far = values[count - 1];
    double greatest = 0;
    for (int i = 0; i < count; i++) {
      double departure = Math.abs(values[i] - far);
      greatest = departure > greatest ? departure : greatest;
    }
    if (!(greatest > 1e-12 * Math.abs(far))) {
      return NONE;
    }
    int at = count - 2;
    while (at > 1 && Math.abs(values[at] - far) < RIPPLE * greatest) {
      at--;
    }
    double sign = Math.signum(values[at] - far);
    int steepest = at;
    double most = 0;
    double leastSince = 0;
    for (; at > 0; at--) {
      double slope = sign * (values[at - 1] - values[at + 1]) / 2;
      if (leastSince < 0.5 * most && (slope < 1e-3 * most || slope > 2 * leastSince)) {
        break;
      }
      leastSince = slope > most || slope < leastSince ? slope : leastSince;
      steepest = slope > most ? at : steepest;
      most = slope > most ? slope : most;
    }
    double height = values[at + 1] - far;
    height = sign * Math.max(sign * height, sign * (values[at] - far));
    return most > 0 ? new Flank(steepest, height, Math.abs(height) / most) : NONE;
  }

  /** Whether it has kept its shape since an earlier time. */
  boolean resembles(Flank earlier) {
    return cell >= 0
        && Math.abs(height / earlier.height - 1) < 0.12
        && Math.abs(cells / earlier.cells - 1) < 0.12;
  }
}
