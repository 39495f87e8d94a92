package org.ecosweep.internal.model;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ecosweep.internal.graph.Graph;
import org.ecosweep.internal.graph.Node;
import org.ecosweep.internal.graph.Walk;

/**
 * A checked model. Its expressions keep a symbol for every parameter until {@link #bind}, so that
 * they can be rearranged in the same way whichever parameters are swept.
 *
 * @param inputs the swept values, in the order asked for
 * @param fixed the value of each other parameter, as a constant or in terms of the inputs
 */
public record Model(
    Node time,
    List<Input> inputs,
    List<State> states,
    List<Variable> outputs,
    Map<Node, Node> fixed,
    List<String> warnings) {
  /** A swept value, with the name of its column. */
  public record Input(String name, Node symbol, boolean isInitial) {}

  /** The initial value depends on parameters and inputs alone. */
  public record State(String name, Node symbol, Node rate, Node initial) {}

  public record Variable(String name, Node value) {}

  public Graph graph() {
    return time.graph();
  }

  public List<Node> inputSymbols() {
    return inputs.stream().map(Input::symbol).toList();
  }

  public List<Node> stateSymbols() {
    return states.stream().map(State::symbol).toList();
  }

  public List<Node> rates() {
    return states.stream().map(State::rate).toList();
  }

  /** What results report: the states, then the outputs. */
  public List<Variable> variables() {
    return Stream.concat(
            states.stream().map(state -> new Variable(state.name(), state.symbol())),
            outputs.stream())
        .toList();
  }

  public boolean isAutonomous() {
    return !Walk.order(rates()).contains(time);
  }

  /** Puts in the values of the fixed parameters. */
  public List<Node> bind(List<Node> expressions) {
    return Walk.substitute(expressions, fixed);
  }
}
