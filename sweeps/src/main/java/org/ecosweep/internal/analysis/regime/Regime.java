package org.ecosweep.internal.analysis.regime;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.ecosweep.internal.analysis.Analysis;
import org.ecosweep.internal.analysis.Setup;
import org.ecosweep.internal.design.Design;
import org.ecosweep.internal.graph.Lazy;
import org.ecosweep.internal.graph.Node;
import org.ecosweep.internal.graph.Op;
import org.ecosweep.internal.graph.Walk;
import org.ecosweep.internal.kernel.Kernel;
import org.ecosweep.internal.model.Event;
import org.ecosweep.internal.model.Model;
import org.ecosweep.internal.model.Populations;
import org.ecosweep.internal.ode.OdeKernel;
import org.ecosweep.internal.ode.Recording;
import org.ecosweep.internal.ode.Solver;
import org.ecosweep.internal.results.Table;
import org.ecosweep.internal.steady.Characteristic;
import org.ecosweep.internal.steady.Newton;
import org.ecosweep.internal.steady.NewtonKernel;
import org.ecosweep.internal.study.Entry;
import org.ecosweep.internal.study.Section;

/** Says what a model does in the long run, from one start or several. */
public final class Regime implements Analysis {
  private final Question question;
  private final Design design;
  private final OdeKernel plain;
  private final NewtonKernel newton;
  private final Lazy<OrbitModel> orbitModel;

  public Regime(Setup setup) {
    Section options = options(setup);
    Model model = setup.model();
    setup.limitStates(NewtonKernel.MAX_STATES);
    design = setup.design();
    Starts starts = new Starts(setup);
    Characteristic delays = model.hasDelays() ? characteristic(setup) : null;
    newton =
        new NewtonKernel(
            delays == null ? model : delays.atRest(), -1, starts.formulas(), setup.backend());
    double tMax = options.find("t_max").map(Entry::positive).orElse(Recording.FAR);
    question =
        new Question(
            model,
            starts,
            setup.solver(),
            tMax,
            options.find("lyapunov").map(Entry::flag).orElse(false),
            options.find("of").map(setup::variable).orElse(model.firstShown()),
            proportional(model),
            // A memory stands still where its time is swept to 0.
            model.events().isEmpty()
                && (new Newton(newton).conservesInGeneral()
                    || (!model.parts().isEmpty()
                        && !model.hasAges()
                        && !model.extents().isEmpty())),
            model.states().size(),
            model.variables().size(),
            model.isAutonomous(),
            delays);
    plain = new OdeKernel(model, setup.solver(), Recording.endOnly(tMax), setup.backend());
    BitSet logStates = setup.logStates();
    orbitModel =
        new Lazy<>(model.graph(), () -> new OrbitModel(question, logStates, setup.backend()));
    // What the run is sure to need, or might be refused, is compiled before anything is written.
    if (!model.isAutonomous() || setup.solver().method() == Solver.Method.STIFF) {
      orbitModel.get();
    }
  }

  private static Characteristic characteristic(Setup setup) {
    Model model = setup.model();
    List<Node> followed = new ArrayList<>();
    setup
        .options()
        .find("of")
        .ifPresent(of -> followed.add(model.variables().get(setup.variable(of)).value()));
    for (Event event : model.events()) {
      followed.add(event.trigger());
      followed.addAll(event.values().values());
    }
    if (Walk.any(followed, node -> node.op() == Op.MEMORY)) {
      throw setup
          .options()
          .place()
          .error(
              "regime cannot follow a memory() in 'of' or in an event",
              "name a state there, or use kind: integrate");
    }
    return new Characteristic(model);
  }

  static Section options(Setup setup) {
    setup
        .options()
        .find("t_end")
        .ifPresent(
            entry -> {
              throw entry
                  .place()
                  .error(
                      "regime takes no t_end, since each point runs as long as it needs",
                      "remove it, or set a limit with t_max");
            });
    return setup.options().allow("kind", "starts", "box", "t_max", "lyapunov", "of");
  }

  private static BitSet proportional(Model model) {
    BitSet proportional = new BitSet();
    IntStream.range(0, model.states().size())
        .filter(
            i ->
                Populations.isProportional(model.states().get(i))
                    // A history may pass through zero.
                    && !Walk.any(List.of(model.states().get(i).initial()), model.time()::equals)
                    && model.events().stream()
                        .allMatch(event -> Populations.staysProportional(model, event, i)))
        .forEach(proportional::set);
    return proportional;
  }

  @Override
  public Design design() {
    return design;
  }

  @Override
  public List<Table> tables() {
    return Verdicts.tables(question.model().variables());
  }

  @Override
  public List<Kernel> kernels() {
    List<Kernel> kernels = new ArrayList<>(question.isAutonomous() ? plain.kernels() : List.of());
    orbitModel.peek().ifPresent(model -> kernels.addAll(model.ode.kernels()));
    return kernels;
  }

  @Override
  public long valuesPerPoint() {
    return 16L * (question.variables() + 2);
  }

  @Override
  public Worker newWorker() {
    return new Crew(question, design, plain, orbitModel, newton);
  }
}
