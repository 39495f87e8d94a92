package org.ecosweep.internal.model;

import java.util.List;

/**
 * One line of the equations.
 *
 * @param arguments the subscripts on the left, or the parameters of a function
 */
record Equation(Equation.Kind kind, String name, List<Syntax> arguments, Syntax body, Place place) {
  enum Kind {
    RATE,
    DEFINITION,
    FUNCTION
  }
}
