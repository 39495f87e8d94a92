package org.ecosweep.internal.ode;

import java.util.List;
import java.util.function.Consumer;
import org.ecosweep.internal.graph.Node;

/** A one-step method, as a recipe for the graph of one step. */
interface Scheme {
  /** The rates of all components. */
  interface Field {
    List<Node> at(Node time, List<Node> values);
  }

  /** Where a step starts, and how far it goes. */
  record Start(Node time, List<Node> values, List<Node> rates, Node length, Node endTime) {}

  /**
   * Where a step ends.
   *
   * @param errors an estimate of the local error of each component
   * @param bulges what the dense output adds to the cubic through both ends, times s^2 (1 - s)^2
   */
  record End(List<Node> values, List<Node> rates, List<Node> errors, List<Node> bulges) {}

  /** Tells {@code stages} of each stage's values and rates, in order. */
  End step(Field field, Start start, Consumer<List<Node>> stages);
}
