package org.ecosweep.internal.analysis.persistence;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ecosweep.internal.analysis.OneByOne;
import org.ecosweep.internal.analysis.Screening;
import org.ecosweep.internal.analysis.Setup;
import org.ecosweep.internal.design.Design;
import org.ecosweep.internal.graph.Graph;
import org.ecosweep.internal.graph.Node;
import org.ecosweep.internal.kernel.Kernel;
import org.ecosweep.internal.model.Linearisation;
import org.ecosweep.internal.model.Model;
import org.ecosweep.internal.model.Space;
import org.ecosweep.internal.ode.Solver;
import org.ecosweep.internal.ode.Status;
import org.ecosweep.internal.results.Column;
import org.ecosweep.internal.results.Table;
import org.ecosweep.internal.space.Domain;
import org.ecosweep.internal.space.Lattice;
import org.ecosweep.internal.space.PrincipalMode;
import org.ecosweep.internal.space.SpaceKernel;
import org.ecosweep.internal.space.Stepper;
import org.ecosweep.internal.space.Trouble;
import org.ecosweep.internal.study.Entry;

/** The principal eigenvalue at zero, extrapolated from the study's grid and one more. */
public final class Persistence implements OneByOne {
  /** A grid with fewer cells along an axis is compared with a finer one, not a coarser. */
  private static final int ENOUGH_TO_HALVE = 16;

  /** So is one with no more cells than this in all. */
  private static final int CHEAP_TO_DOUBLE = 2048;

  private final Setup setup;
  private final SpaceKernel compiled;
  private final long bytes;

  public Persistence(Setup setup) {
    this.setup = setup;
    setup.options().allow("kind", "of");
    setup.boundedSpace();
    setup.requireSteady("persistence");
    int count = setup.model().states().size();
    List<Integer> small =
        setup
            .options()
            .find("of")
            .map(Entry::oneOrMany)
            .filter(names -> !names.isEmpty())
            .map(
                names ->
                    names.stream()
                        .flatMapToInt(name -> Arrays.stream(setup.states(name.located()))))
            .orElseGet(() -> IntStream.range(0, count))
            .sorted()
            .distinct()
            .boxed()
            .toList();
    setup.requireInitial(IntStream.range(0, count).filter(state -> !small.contains(state)));
    compiled = new SpaceKernel(linearised(setup.model(), small), true, setup.backend());
    Domain trial = new Domain(compiled);
    bytes = Screening.memory(setup, trial, Double.BYTES * small.size() * PrincipalMode.VECTORS);
    Screening.refuseHopeless(
        setup, Screening.cells(setup.design(), trial), inputs -> lay(trial, inputs));
  }

  /** Its one output says how far zero is from rest. The other states keep their initial values. */
  private static Model linearised(Model model, List<Integer> small) {
    Graph graph = model.graph();
    Node zero = graph.constant(0);
    Node shift = graph.symbol("shift");
    Map<Node, Node> base = new HashMap<>();
    List<Node> changes = new ArrayList<>();
    for (Model.State state : model.states()) {
      boolean isSmall = small.contains(changes.size());
      base.put(state.symbol(), isSmall ? zero : state.initial());
      changes.add(isSmall ? graph.symbol(state.name()) : zero);
    }
    Linearisation linear = new Linearisation(model, base);
    List<Node> response = linear.response(changes);
    Space space = requireNonNull(model.space());
    List<Space.Extent> axes =
        space.axes().stream()
            .map(
                axis ->
                    axis.between(
                        small.stream().map(axis.low()::get).toList(),
                        small.stream().map(axis.high()::get).toList()))
            .toList();
    Space habitat = new Space(axes, space.place());
    Node inflow =
        Stream.concat(
                small.stream().map(linear.rates()::get),
                habitat.walls().stream().map(Space.Wall::value))
            .map(Node::abs)
            .reduce(zero, Node::plus);
    List<Model.State> states = new ArrayList<>();
    for (int i : small) {
      Node change = changes.get(i);
      states.add(
          new Model.State(
              change.name(),
              Model.Form.PLAIN,
              change,
              response.get(i).minus(shift.times(change)),
              zero,
              change));
    }
    return model.recast(
        List.of(shift), states, List.of(new Model.Variable("inflow", inflow)), habitat);
  }

  private Lattice lay(Domain domain, double[] inputs) throws Trouble.Failure {
    domain.setInputs(0, inputs);
    Lattice lattice = domain.ownLattice().orElseThrow(Trouble.BAD_GRID::failure);
    domain.lay(lattice);
    domain.start();
    Stepper checks = new Stepper(domain);
    checks.start(Solver.IN_SPACE, false);
    checks.probe();
    domain.observe(0);
    double inflow = domain.integral(compiled.states());
    if (inflow != 0) {
      throw (inflow > 0 ? Trouble.NOT_AT_REST : Trouble.UNDEFINED).failure();
    }
    return lattice;
  }

  @Override
  public Solo newSolo() {
    Domain domain = new Domain(compiled);
    PrincipalMode mode = new PrincipalMode(domain);
    return (point, inputs, out) -> {
      Lattice own = lay(domain, inputs);
      double onOwn = mode.growthRate();
      boolean coarser =
          own.size() > CHEAP_TO_DOUBLE
              && IntStream.range(0, own.dimensions())
                  .allMatch(axis -> own.cells(axis) >= ENOUGH_TO_HALVE);
      domain.lay(own.recut(cells -> coarser ? (cells + 1) / 2 : 2 * cells));
      double ratio =
          IntStream.range(0, own.dimensions())
              .mapToDouble(axis -> domain.lattice().spacing(axis) / own.spacing(axis))
              .average()
              .orElseThrow();
      double correction = (onOwn - mode.growthRate()) / (ratio * ratio - 1);
      out.point(point, Status.OK)
          .number(onOwn + correction)
          .number(Math.abs(correction) * Math.min(1, ratio * ratio));
    };
  }

  @Override
  public Design design() {
    return setup.design();
  }

  @Override
  public List<Table> tables() {
    return List.of(
        new Table(
            Table.POINTS,
            List.of(Column.number("growth_rate"), Column.number("growth_rate_error"))));
  }

  @Override
  public List<Kernel> kernels() {
    return List.of(compiled.kernel());
  }

  @Override
  public long valuesPerPoint() {
    return 0;
  }

  @Override
  public long bytesPerWorker() {
    return bytes;
  }
}
