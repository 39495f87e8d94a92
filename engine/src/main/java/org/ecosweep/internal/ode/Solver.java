package org.ecosweep.internal.ode;

/**
 * How to integrate.
 *
 * @param dt the step of RK4
 * @param maxSteps the budget of accepted steps from one start
 */
public record Solver(Solver.Method method, double rtol, double atol, double dt, long maxSteps) {
  public enum Method {
    AUTO,
    RK45,
    RK4,
    STIFF
  }

  public static final Solver DEFAULT = rk45(1e-8, 1e-10).with(Method.AUTO);

  /** Looser, since the grid's own error is larger still. */
  public static final Solver IN_SPACE = rk45(1e-7, 1e-10).with(Method.AUTO);

  public static Solver rk45(double rtol, double atol) {
    return new Solver(Method.RK45, rtol, atol, 0, 1_000_000);
  }

  /** Without a budget, since the number of steps is known beforehand. */
  public static Solver rk4(double dt) {
    return new Solver(Method.RK4, DEFAULT.rtol, DEFAULT.atol, dt, Long.MAX_VALUE);
  }

  /** For a map. */
  public static Solver iteration(long maxSteps) {
    return new Solver(Method.RK4, 1e-12, 1e-14, 1, maxSteps);
  }

  public Solver with(Method other) {
    return new Solver(other, rtol, atol, dt, maxSteps);
  }

  public Solver withAtol(double other) {
    return new Solver(method, rtol, other, dt, maxSteps);
  }

  public boolean isFixedStep() {
    return method == Method.RK4;
  }
}
