package org.ecosweep.bench;

import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.FirstOrderIntegrator;
import org.apache.commons.math3.ode.nonstiff.DormandPrince54Integrator;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** W2 with Commons Math, one point after another. */
@State(Scope.Thread)
public class CommonsMathBenchmark {
  static final int SIDE = 64;

  /** The peers' best: with 1e-10, the deep troughs give them errors of 1e-3 at any cheap rtol. */
  static final double ATOL = 1e-30;

  @Param("1e-8")
  public double rtol;

  private record Holling(double capacity, double mortality)
      implements FirstOrderDifferentialEquations {
    @Override
    public int getDimension() {
      return 2;
    }

    @Override
    public void computeDerivatives(double t, double[] y, double[] rate) {
      double eaten = y[0] * y[1] / (1 + y[0]);
      rate[0] = y[0] * (1 - y[0] / capacity) - eaten;
      rate[1] = 0.6 * eaten - mortality * y[1];
    }
  }

  @Benchmark
  public double[] sweep() {
    return ends(rtol);
  }

  static double[] ends(double rtol) {
    return ends(new DormandPrince54Integrator(0, 200, ATOL, rtol));
  }

  /** What all errors are measured against. */
  static double[] reference() {
    return ends(new DormandPrince853Integrator(0, 200, ATOL, 1e-14));
  }

  private static double[] ends(FirstOrderIntegrator integrator) {
    double[] ends = new double[2 * SIDE * SIDE];
    for (int point = 0; point < SIDE * SIDE; point++) {
      int row = point / SIDE;
      double[] state = {0.5, 0.3};
      integrator.integrate(
          new Holling(1 + 5.0 * row / (SIDE - 1), 0.1 + 0.3 * (point % SIDE) / (SIDE - 1)),
          0,
          state,
          200,
          state);
      System.arraycopy(state, 0, ends, 2 * point, 2);
    }
    return ends;
  }
}
