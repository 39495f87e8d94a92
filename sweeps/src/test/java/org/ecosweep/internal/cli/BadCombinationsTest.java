package org.ecosweep.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadCombinationsTest extends InScratch {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          ricker | front | front cannot take a map | integrate, matrix
          ricker | matrix | linear in its states | kind: integrate
          ricker | integrate, t_end: 2.5 | a whole number of steps | steps of 1
          logistic | matrix | matrix needs a map | N(t+1)
          logistic | evaluate | formulas without dynamics | integrate
          logistic | stochastic, t_end: 1 | change by transitions | S -> I
          arterial-pulse | integrate, t_end: 1 | cannot take formulas | use evaluate
          leslie, set: {trend: 0.1} | matrix | do not depend on t | kind: integrate
          leslie, set: {fertility: [1, 2]} | matrix | 2 elements of fertility | the same size
          leslie | matrix, births: eggs | eggs is not a state | n_1
          {parameters: {b: 2, f: b/2}, initial: {x: 1}, equations: 'x(t+1) = f*x'} | matrix, births: b | do not name b | worked out
          {equations: 'y = t'} | evaluate | use t | another name
          {initial: {x: 1}, equations: 'x(t+1) = x(t-1)'} | matrix | at this time | add a state
          {initial: {x: 1}, equations: 'x(t+1) = x(t+1)'} | matrix | circular | without the others
          {initial: {x: 1, y: 1}, equations: 'x(t+1) = x; dy/dt = 1'} | matrix | mixes a map | use an event
          {initial: {x: 1}, equations: 'x(t+1) = x', events: [{at: 1, stop: true}]} | matrix | do not go with a map | if()
          {initial: {x: 1}, transitions: 'x -> 0: t'} | stochastic, t_end: 1 | do not depend on t | kind: integrate
          {initial: {x: 1}, transitions: 'x -> 0'} | stochastic, t_end: 1 | cannot read the transition | N -> 0
          {initial: {x: 1}, transitions: 'x -> 0.5 x: 1'} | stochastic, t_end: 1 | a whole number of one | N -> 2 N
          {initial: {x: 1}, transitions: 'x -> y: x'} | stochastic, t_end: 1 | y has no initial value | initial
          {initial: {x: [1, 1]}, transitions: 'x[i] -> x[i+1]: 1'} | stochastic, t_end: 1 | there is no x[3] | guard an edge
          {initial: {x: 1}, equations: 'dx/dt = 1', transitions: 'x -> 0: x'} | equilibria | defined twice | remove one
          """)
  void areRefusedWithWhatWouldWork(String model, String kind, String problem, String remedy) {
    Product result =
        Product.attempt(scratch, "{model: " + model + ", analysis: {kind: " + kind + "}}");

    assertThat(result.exit()).as(result.err()).isEqualTo(2);
    assertThat(result.err()).containsPattern(":[0-9]+: ").contains(problem, remedy);
  }
}
