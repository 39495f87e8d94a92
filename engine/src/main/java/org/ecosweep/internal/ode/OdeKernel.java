package org.ecosweep.internal.ode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ecosweep.internal.graph.Node;
import org.ecosweep.internal.kernel.Backend;
import org.ecosweep.internal.kernel.Kernel;
import org.ecosweep.internal.kernel.KernelBuilder;
import org.ecosweep.internal.kernel.Routine;
import org.ecosweep.internal.kernel.Row;
import org.ecosweep.internal.model.Model;
import org.jspecify.annotations.Nullable;

/**
 * A model, a method and a recording, compiled. Threads share it; each has an {@link Integrator}.
 */
public final class OdeKernel {
  final Solver solver;
  final Recording recording;
  final int states;
  final Row[] inputs;
  final Row[] controls;
  final StepRows rows;
  final Switches switches;
  final DenseOutput dense;
  final Extrema extrema;

  /** Puts the initial values at the end of the "last step". */
  final Routine initial;

  /** Computes the rates there. */
  final Routine restart;

  final Routine step;
  final @Nullable Stride stride;
  private final Dynamics dynamics;
  private final Kernel kernel;

  public OdeKernel(Model model, Solver solver, Recording recording, Backend backend) {
    this.solver = solver;
    this.recording = recording;
    this.states = model.states().size();
    KernelBuilder builder = new KernelBuilder(model.graph(), model.inputSymbols());
    inputs = model.inputSymbols().stream().map(builder::row).toArray(Row[]::new);
    controls = recording.controls().stream().map(builder::row).toArray(Row[]::new);
    List<String> components =
        new ArrayList<>(model.states().stream().map(Model.State::name).toList());
    IntStream.rangeClosed(1, recording.integrands().size())
        .forEach(k -> components.add("integral " + k));
    rows = new StepRows(builder, components, states);
    dynamics = new Dynamics(model, solver, recording, builder);
    switches = dynamics.switches();
    dense = new DenseOutput(builder, model, dynamics, rows, recording.interpolates());
    extrema = new Extrema(builder, model, recording, solver, dynamics, rows, dense);

    initial = builder.laneRoutine("initial");
    initial.set(
        Arrays.copyOf(StepRows.ends(rows.values), states),
        model.bind(model.states().stream().map(Model.State::initial).toList()));
    restart = builder.laneRoutine("restart");
    List<Node> present = Row.nodes(StepRows.ends(rows.values));
    restart.set(StepRows.ends(rows.rates), dynamics.at(rows.time.end().node(), present));
    extrema.emitEnd(restart, rows.time.end().node(), present);
    step = builder.blockRoutine("step");
    if (solver.isFixedStep()) {
      FixedControl control = new FixedControl(rows, solver.dt());
      emitStep(step, Tableau.RK4, control);
      stride = recording.extrema() ? null : new Stride(builder, dynamics, control, step);
    } else {
      emitStep(step, Tableau.DORMAND_PRINCE, new AdaptiveControl(rows, solver, recording));
      stride = null;
    }
    kernel = builder.build(backend);
  }

  public Kernel kernel() {
    return kernel;
  }

  private void emitStep(Routine routine, Scheme scheme, StepControl control) {
    Node wasAccepted = rows.accepted.node();
    Scheme.Start start =
        control.plan(
            rows.time.advance(routine, wasAccepted),
            StepRows.advance(rows.values, routine, wasAccepted),
            StepRows.advance(rows.rates, routine, wasAccepted));
    routine.set(rows.time.end(), start.endTime());
    // The stage values of integrals are never read, so only those of states are computed.
    Scheme.End end = scheme.step(dynamics, start, stage -> routine.stage(stage.subList(0, states)));
    routine.set(StepRows.ends(rows.rates), end.rates());
    if (recording.interpolates()) {
      routine.set(rows.bulges, end.bulges());
    }
    StepControl.Verdict verdict = control.judge(start, end, routine);
    routine.set(StepRows.ends(rows.values), verdict.values());
    Node steps = rows.steps.node().plus(verdict.accepted());
    routine.set(rows.steps, steps);
    Node notable =
        extrema
            .emitStep(routine, wasAccepted, start, end)
            .or(rows.alertTime.node().atMost(start.endTime()))
            .or(rows.alertSteps.node().atMost(steps));
    routine.set(rows.accepted, verdict.accepted());
    routine.set(rows.attention, verdict.accepted().and(notable).or(verdict.stuck()));
  }
}
