package org.ecosweep.internal.ode;

import org.ecosweep.internal.kernel.Routine;
import org.ecosweep.internal.kernel.Row;

/** Finds where something changes sign within a lane's last step. */
final class Crossing {
  private static final int MAX_TRIES = 120;

  private Crossing() {}

  /**
   * Regula falsi with Anderson and Bjorck's damping, and bisection whenever that is slow. Returns
   * the time, and leaves the routine's results at it.
   *
   * @param routine computes the quantity from the interpolated state
   * @param precision as a share of the step
   */
  static double find(
      Lane lane, Routine routine, Row quantity, double first, double last, double precision) {
    double other = 0;
    double atOther = first;
    double latest = 1;
    double atLatest = last;
    double time = lane.time();
    for (int tries = 0; tries < MAX_TRIES; tries++) {
      double share = latest - atLatest * (latest - other) / (atLatest - atOther);
      if (tries > 0 && Math.abs(share - latest) < precision && tries < 8) {
        break;
      }
      if (tries >= 8 || !((share - other) * (latest - share) > 0)) {
        share = (other + latest) / 2;
      }
      time = lane.interpolateShare(share);
      lane.run(routine);
      double value = lane.get(quantity);
      if ((value > 0) == (atLatest > 0)) {
        double damping = 1 - value / atLatest;
        atOther *= damping > 0 ? damping : 0.5;
      } else {
        other = latest;
        atOther = atLatest;
      }
      latest = share;
      atLatest = value;
      if (value == 0 || Math.abs(latest - other) < precision) {
        break;
      }
    }
    return time;
  }
}
