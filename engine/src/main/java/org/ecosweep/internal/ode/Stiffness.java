package org.ecosweep.internal.ode;

/**
 * Tells from a lane's own steps whether the other method would suit it better. Explicit steps that
 * are as long as the fastest decay allows are held back by stability, not by accuracy.
 */
final class Stiffness {
  /**
   * Step times fastest rate. Accuracy alone keeps it well below the first; stability ends at 3.3.
   */
  private static final double STIFF = 1.5;

  private static final double NO_LONGER_STIFF = 0.5;

  /** Fewer explicit steps than this are over sooner than the stiff method pays. */
  private static final double STEPS_WORTH_SAVING = 1000;

  /** Ageing alone holds the steps back a little, and its stiff code takes seconds to compile. */
  private static final double DEARER_WITH_AGES = 30;

  private static final int FIRST_REVIEW = 200;
  private static final int ITERATIONS = 8;

  private final double[] values;
  private final double[] rates;
  private final double[] direction;

  Stiffness(int states) {
    values = new double[states];
    rates = new double[states];
    direction = new double[states];
  }

  static long nextReview(long steps) {
    return steps + Math.max(FIRST_REVIEW, steps / 8);
  }

  boolean suggestsOtherMethod(Lane lane) {
    Taylor taylor = lane.ode.taylor;
    double length = lane.get(lane.rows.nextLength) / (taylor == null ? 1 : Taylor.AMBITION);
    if (lane.ode.isStiff) {
      return length * fastestRate(lane) < NO_LONGER_STIFF;
    }
    double typical =
        Math.max(
            length, (lane.time() - lane.lastReview) / Math.max(FIRST_REVIEW, lane.steps() / 9.0));
    lane.lastReview = lane.time();
    return lane.target - lane.time()
            > STEPS_WORTH_SAVING * (lane.ode.hasAges ? DEARER_WITH_AGES : 1) * typical
        && length * fastestRate(lane) > STIFF * (lane.ode.scheme.stability() / 3.3);
  }

  /** The Jacobian's spectral radius, by power iteration on differences of the rates. */
  private double fastestRate(Lane lane) {
    for (int i = 0; i < values.length; i++) {
      values[i] = lane.state(i);
      rates[i] = lane.rate(i);
      direction[i] = (i % 2 == 0 ? 1.0 : -1.0) / (1 + i % 7);
    }
    double product = 1;
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      for (int i = 0; i < values.length; i++) {
        lane.set(lane.rows.values[i].end(), values[i] + direction[i] * nudge(lane, i));
      }
      lane.run(lane.ode.restart);
      double growth = Double.MIN_NORMAL;
      for (int i = 0; i < values.length; i++) {
        direction[i] = (lane.rate(i) - rates[i]) / nudge(lane, i);
        growth = Math.max(growth, Math.abs(direction[i]));
      }
      for (int i = 0; i < values.length; i++) {
        direction[i] /= growth;
      }
      // The last four, since a complex pair turns the direction as it stretches it.
      product *= iteration < ITERATIONS - 4 ? 1 : Math.sqrt(Math.sqrt(growth));
    }
    for (int i = 0; i < values.length; i++) {
      lane.set(lane.rows.values[i].end(), values[i]);
    }
    lane.run(lane.ode.restart);
    return product;
  }

  private double nudge(Lane lane, int i) {
    return lane.ode.logarithmic[i]
        ? 1e-7
        : lane.get(lane.rows.tolerances[i]) + 1e-7 * Math.abs(values[i]);
  }
}
