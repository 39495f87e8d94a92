package org.ecosweep.internal.analysis.front;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * A speed at infinite time and zero spacing, from three tracks. Each error is how far the answer
 * moves when it is made from less: from the first half of the run, or from the two coarser tracks.
 */
record Extrapolation(double speed, double timeError, double gridError) {
  private static final int LAST = Track.SAMPLES / 4;

  /** A straight line through the second half, for a front that converges exponentially. */
  private static final double[] STRAIGHT = slopeWeights(LAST / 2, List.of(t -> t, t -> 1));

  /** With the terms in which a pulled front lags, through the last three quarters. */
  private static final double[] LAGGING =
      slopeWeights(
          LAST / 4, List.of(t -> t, t -> 1, StrictMath::log, t -> 1 / Math.sqrt(t), t -> 1 / t));

  /**
   * What multiplies each position, from the last backwards, in the least-squares fit's first term.
   */
  private static double[] slopeWeights(int first, List<DoubleUnaryOperator> terms) {
    int count = LAST - first + 1;
    DMatrixRMaj design = new DMatrixRMaj(count, terms.size());
    for (int k = 0; k < count; k++) {
      for (int j = 0; j < terms.size(); j++) {
        design.set(k, j, terms.get(j).applyAsDouble((double) (LAST - k) / LAST));
      }
    }
    DMatrixRMaj fit = new DMatrixRMaj(terms.size(), count);
    CommonOps_DDRM.solve(design, CommonOps_DDRM.identity(count), fit);
    return Arrays.copyOf(fit.data, count);
  }

  /**
   * The tracks go from coarse to fine, and the finest may be shorter: what it adds hardly depends
   * on time. Where a rate jumps, they converge slowly and by fits.
   */
  static Extrapolation of(List<Track> tracks, boolean smooth, double linearSpeed) {
    Extrapolation straight = of(tracks, STRAIGHT, smooth);
    // Any other front that seems to lag so will stop doing it, short of where the fit would put it.
    if (linearSpeed < 0.8 * Math.abs(straight.speed)) {
      return straight;
    }
    Extrapolation lagging = of(tracks, LAGGING, smooth);
    // Between pulled and pushed the lag has other terms, and two fits can agree by chance.
    double doubt =
        0.06
            * Math.abs(lagging.speed - straight.speed)
            * Math.sqrt((double) Track.SAMPLES / tracks.get(0).samples());
    double timeError = Math.max(lagging.timeError, doubt);
    return straight.timeError <= timeError
        ? straight
        : new Extrapolation(lagging.speed, timeError, lagging.gridError);
  }

  private static Extrapolation of(List<Track> tracks, double[] weights, boolean smooth) {
    int samples = tracks.get(0).samples();
    IntToDoubleFunction until =
        quarters ->
            limit(
                tracks.get(0).speed(weights, samples / 4 * quarters),
                tracks.get(1).speed(weights, samples / 4 * quarters));
    double rough = until.applyAsDouble(4);
    // An error that falls as 1/t is the first difference, and three times the second.
    double timeError =
        1.25
            * Math.max(
                Math.abs(rough - until.applyAsDouble(2)),
                3 * Math.abs(rough - until.applyAsDouble(3)));
    double[] each =
        tracks.stream()
            .mapToDouble(track -> track.speed(weights, tracks.get(2).samples()))
            .toArray();
    double correction = limit(each[1], each[2]) - limit(each[0], each[1]);
    double speed = rough + correction;
    if (!smooth) {
      return new Extrapolation(
          speed,
          timeError,
          1.5 * Math.max(Math.abs(each[2] - each[1]), Math.abs(each[1] - each[0]) / 2));
    }
    // The correction is the whole error at the first order, or if it is noise; else far more.
    return new Extrapolation(speed, timeError, 1.25 * Math.abs(correction));
  }

  private static double limit(double coarse, double fine) {
    return fine + (fine - coarse) / 3;
  }

  double error() {
    return timeError + gridError;
  }
}
