package org.ecosweep.internal.ode;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ecosweep.internal.graph.Derivatives;
import org.ecosweep.internal.graph.Factoring;
import org.ecosweep.internal.graph.Node;
import org.ecosweep.internal.graph.Walk;
import org.ecosweep.internal.kernel.KernelBuilder;
import org.ecosweep.internal.kernel.Row;
import org.ecosweep.internal.model.Model;

/** A model's expressions as a kernel evaluates them: switches locked, factored and bound. */
final class Dynamics implements Scheme.Field {
  private final Model model;
  private final Switches switches;
  private final Set<Node> variables = new HashSet<>();
  private final List<Node> rates;

  Dynamics(Model model, Solver solver, Recording recording, KernelBuilder builder) {
    this.model = model;
    List<Node> written = new ArrayList<>(model.rates());
    recording.integrands().forEach(integrand -> written.add(integrand.value()));
    List<Node> followed = new ArrayList<>(written);
    if (recording.extrema()) {
      model.outputs().forEach(output -> followed.add(output.value()));
    }
    variables.addAll(model.stateSymbols());
    variables.addAll(recording.controls());
    switches = new Switches(model, followed, variables, !solver.isFixedStep(), builder);
    variables.add(model.time());
    variables.addAll(Row.nodes(switches.modes()));
    rates = compiled(written);
  }

  Switches switches() {
    return switches;
  }

  /** Between two switches of the forcing, these equal the expressions as written. */
  List<Node> compiled(List<Node> written) {
    return model.bind(Factoring.apply(switches.lock(written), variables));
  }

  /** The rates of change of compiled expressions. */
  List<Node> slopes(List<Node> expressions) {
    return Derivatives.along(expressions, replacements(model.graph().constant(1), rates));
  }

  /** The expressions at another time and state. */
  List<Node> at(List<Node> expressions, Node time, List<Node> values) {
    return Walk.substitute(expressions, replacements(time, values));
  }

  @Override
  public List<Node> at(Node time, List<Node> values) {
    return at(rates, time, values);
  }

  private Map<Node, Node> replacements(Node time, List<Node> values) {
    Map<Node, Node> replacements = new HashMap<>(Map.of(model.time(), time));
    for (int i = 0; i < model.states().size(); i++) {
      replacements.put(model.states().get(i).symbol(), values.get(i));
    }
    return replacements;
  }
}
