package org.ecosweep.bench;

import static java.util.Objects.requireNonNull;

import org.ecosweep.internal.kernel.Backend;
import org.ecosweep.internal.model.Model;
import org.ecosweep.internal.model.Problems;
import org.ecosweep.internal.ode.Solver;
import org.ecosweep.internal.ode.Trouble;
import org.ecosweep.internal.space.Domain;
import org.ecosweep.internal.space.Evolution;
import org.ecosweep.internal.space.SpaceKernel;
import org.ecosweep.internal.space.Stepper;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Equal steps of Fisher's equation on a grid, on one core. */
@State(Scope.Thread)
public class StencilBenchmark {
  static final int STEPS = 50;
  static final int STAGES = 8;
  static final double STEP = 0.2;

  @Param("stencil")
  public String study = "";

  private @Nullable Evolution evolution;

  @Setup
  public void compile() throws Trouble.Failure {
    Model model = Sweep.read(study).check(new Problems()).orElseThrow().model();
    SpaceKernel compiled = new SpaceKernel(model, true, Backend.auto());
    if (!compiled.kernel().warmUp(() -> true)) {
      throw new IllegalStateException(study + " did not reach SIMD code");
    }
    evolution = new Evolution(compiled, new Solver(Solver.Method.AUTO, 1, 1, 0, Long.MAX_VALUE), 1);
    evolution.start(new double[0]);
  }

  @Benchmark
  public Domain march() throws Trouble.Failure {
    Stepper stepper = requireNonNull(evolution).stepper();
    stepper.march(stepper.time() + STEPS * STEP, STEPS, STAGES);
    return evolution.domain();
  }
}
