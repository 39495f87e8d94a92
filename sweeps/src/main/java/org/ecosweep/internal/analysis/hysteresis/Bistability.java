package org.ecosweep.internal.analysis.hysteresis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Where the two passes are on different attractors.
 *
 * @param low NaN if there is no loop, or if it is still open at the low end of the axis
 */
record Bistability(boolean bistable, double low, double high, double area) {
  /** Equilibria this far apart, relative to their size, are two. */
  private static final double DISTINCT = 1e-3;

  /** Stretches narrower than this share of their place lie within the error of their ends. */
  private static final double NARROWEST = 1e-7;

  /** Between two breaks both passes are smooth, so they differ there throughout or not at all. */
  static Bistability between(Trace first, Trace second, Route route) {
    double bottom = Math.min(route.value(0, 0), route.value(1, 0));
    double top = Math.max(route.value(0, 0), route.value(1, 0));
    List<Double> ends = new ArrayList<>(List.of(bottom, top));
    ends.addAll(first.breaks());
    ends.addAll(second.breaks());
    Collections.sort(ends);
    double low = top;
    double high = bottom;
    double area = 0;
    for (int k = 1; k < ends.size(); k++) {
      double from = ends.get(k - 1);
      double to = ends.get(k);
      if (differ(first, second, from, to, route)) {
        low = Math.min(low, from);
        high = to;
        area += area(first, second, from, to);
      }
    }
    boolean bistable = low < high;
    return new Bistability(
        bistable,
        bistable && low > bottom ? low : Double.NaN,
        bistable && high < top ? high : Double.NaN,
        area);
  }

  private static boolean differ(Trace first, Trace second, double from, double to, Route route) {
    double middle = (from + to) / 2;
    int a = first.pieceAt(middle, 0);
    int b = second.pieceAt(middle, 0);
    boolean exact = first.isEquilibrium(a) && second.isEquilibrium(b);
    if (to - from
        <= (exact
            ? NARROWEST * route.unitAt(middle)
            : 5 * Walker.FINEST_SIMULATED * route.rangeAt(middle))) {
      return false;
    }
    double rough = Walker.SMOOTH + 3 * (first.doubt(a) + second.doubt(b));
    for (int i = 0; i < route.states(); i++) {
      double one = first.mean(a, i).at(middle);
      double other = second.mean(b, i).at(middle);
      double gap =
          Math.max(
              Math.abs(one - other),
              Math.abs(first.spread(a, i, middle) - second.spread(b, i, middle)));
      if (gap
          > (exact
              ? DISTINCT
                  * (Math.max(Math.abs(one), Math.abs(other))
                      + 0.1 * Math.min(first.scale(a, i), second.scale(b, i)))
              : rough * Math.max(first.scale(a, i), second.scale(b, i)))) {
        return true;
      }
    }
    return false;
  }

  /** Simpson's rule is exact for the cubics between the knots of both passes. */
  private static double area(Trace first, Trace second, double from, double to) {
    double area = 0;
    int a = 0;
    int b = 0;
    for (double left = from; left < to; ) {
      a = first.pieceAt(left, a);
      b = second.pieceAt(left, b);
      Trace.Piece one = first.measured(a);
      Trace.Piece other = second.measured(b);
      double nearer = one.to < other.to ? one.to : other.to;
      double right = to < nearer ? to : nearer;
      double middle = left + (right - left) / 2;
      double end = left + (right - left);
      double sum =
          (one.at(left) - other.at(left))
              + 4 * (one.at(middle) - other.at(middle))
              + (one.at(end) - other.at(end));
      area += Math.abs(sum) * (right - left) / 6;
      left = right;
    }
    return area;
  }
}
