package org.ecosweep.internal.analysis.integrate;

/** The extremes and the mean of a quantity, from its values at the ends of steps. */
final class Ledger {
  private double least = Double.POSITIVE_INFINITY;
  private double greatest = Double.NEGATIVE_INFINITY;
  private double timeOfGreatest;
  private double area;
  private double firstTime = Double.NaN;
  private double time = Double.NaN;
  private double value;

  /** Of the step before: its middle, and the slope there. */
  private double middle = Double.NaN;

  private double slope;

  /** A second value at the same time is a jump. */
  void add(double now, double next) {
    consider(now, next);
    double step = now - time;
    if (step > 0) {
      double newSlope = (next - value) / step;
      double bend = Double.isNaN(middle) ? 0 : (newSlope - slope) / (time + step / 2 - middle);
      area += step * ((value + next) / 2 - bend * step * step / 12);
      if (bend != 0 && slope * newSlope <= 0) {
        double atJoint = newSlope - bend * step / 2;
        consider(time - atJoint / bend, value - atJoint * atJoint / (2 * bend));
      }
      middle = time + step / 2;
      slope = newSlope;
    } else {
      corner();
      firstTime = Double.isNaN(firstTime) ? now : firstTime;
    }
    area += 0 * next;
    time = now;
    value = next;
  }

  /** Says that no parabola fits across the latest value. */
  void corner() {
    middle = Double.NaN;
  }

  private void consider(double when, double candidate) {
    least = Math.min(least, candidate);
    if (candidate > greatest) {
      greatest = candidate;
      timeOfGreatest = when;
    }
  }

  double least() {
    return ifDefined(least);
  }

  double greatest() {
    return ifDefined(greatest);
  }

  double timeOfGreatest() {
    return ifDefined(timeOfGreatest);
  }

  double mean() {
    return area / (time - firstTime);
  }

  private double ifDefined(double result) {
    return Double.isFinite(area + firstTime) ? result : Double.NaN;
  }
}
