package org.ecosweep.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.ecosweep.internal.graph.Graph;
import org.ecosweep.internal.graph.Node;
import org.ecosweep.internal.graph.Op;
import org.ecosweep.internal.graph.Walk;
import org.jspecify.annotations.Nullable;

/**
 * A checked model. Its expressions keep a symbol for every parameter until {@link #bind}, so that
 * they can be rearranged in the same way whichever parameters are swept.
 *
 * @param inputs the swept values, in the order asked for
 * @param transitions empty unless they are all that changes the states
 * @param space null unless the model lives in space
 * @param fixed the value of each other parameter, as a constant or in terms of the inputs
 * @param formulas compiles a study's own expression of the parameters
 * @param warnings to be asked for once all formulas are compiled
 */
public record Model(
    Pace pace,
    Node time,
    List<Input> inputs,
    List<State> states,
    List<Variable> outputs,
    List<Event> events,
    List<Transition> transitions,
    @Nullable Space space,
    Map<Node, Node> fixed,
    Function<Text, Node> formulas,
    Supplier<List<String>> warnings) {
  /** How the states change. */
  public enum Pace {
    CONTINUOUS,
    /** In steps of one. Each state's {@code rate} is its next value. */
    DISCRETE,
    /** There are no states, only formulas. */
    NONE
  }

  /** A jump, and what it adds to each state's symbol. */
  public record Transition(Node rate, Map<Node, Integer> changes) {}

  /** A swept value, with the name of its column. */
  public record Input(String name, Node symbol, boolean isInitial) {}

  /** What a state's symbol stands for. */
  public enum Form {
    PLAIN,
    LOGARITHM,
    /** A small change to another state. It is not reported and has no say in the steps. */
    TANGENT
  }

  /**
   * What is integrated.
   *
   * @param initial depends on parameters, inputs and axes alone; in space, NaN if none is given
   * @param value what is reported
   */
  public record State(String name, Form form, Node symbol, Node rate, Node initial, Node value) {}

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

  /** The states but for the tangents, which come last. */
  public List<State> ownStates() {
    return states.stream().filter(state -> state.form() != Form.TANGENT).toList();
  }

  /** What results report: the states, then the outputs. */
  public List<Variable> variables() {
    return Stream.concat(
            ownStates().stream().map(state -> new Variable(state.name(), state.value())),
            outputs.stream())
        .toList();
  }

  /** Whether the states alone say what happens next. */
  public boolean isAutonomous() {
    return events.isEmpty() && !Walk.order(rates()).contains(time);
  }

  /** Puts in the values of the fixed parameters. */
  public List<Node> bind(List<Node> expressions) {
    return Walk.substitute(expressions, fixed);
  }

  Model with(List<State> newStates, List<Variable> newOutputs, List<Event> newEvents) {
    return new Model(
        pace,
        time,
        inputs,
        newStates,
        newOutputs,
        newEvents,
        transitions,
        space,
        fixed,
        formulas,
        warnings);
  }

  /**
   * Of a map: the differential equations whose rates are its changes in a step, and so have its
   * equilibria.
   */
  public Model increments() {
    List<State> changed =
        states.stream()
            .map(
                state ->
                    new State(
                        state.name(),
                        state.form(),
                        state.symbol(),
                        state.rate().minus(state.symbol()),
                        state.initial(),
                        state.value()))
            .toList();
    return new Model(
        Pace.CONTINUOUS,
        time,
        inputs,
        changed,
        outputs,
        events,
        transitions,
        space,
        fixed,
        formulas,
        warnings);
  }

  /** Other equations in another space, with further inputs after the model's own, and no events. */
  public Model recast(
      List<Node> moreInputs, List<State> newStates, List<Variable> newOutputs, Space newSpace) {
    List<Input> all = new ArrayList<>(inputs);
    moreInputs.forEach(symbol -> all.add(new Input(symbol.name(), symbol, false)));
    return new Model(
        pace,
        time,
        all,
        newStates,
        newOutputs,
        List.of(),
        List.of(),
        newSpace,
        fixed,
        formulas,
        warnings);
  }

  public static boolean diffuses(List<Node> expressions) {
    return Walk.order(expressions).stream().anyMatch(node -> node.op() == Op.DIFFUSION);
  }
}
