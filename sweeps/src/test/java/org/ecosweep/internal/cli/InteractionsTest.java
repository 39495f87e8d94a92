package org.ecosweep.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

/** The catalogue's interacting populations, against closed forms and SciPy's DOP853. */
class InteractionsTest extends InScratch {
  @Test
  void hollingPredatorPreyRestsBelowItsHopfPointAndCyclesAbove() {
    Product result = config("holling-predator-prey", "--set", "m=0.2");
    assertThat(result.numbers("select x_min, x_max, y_mean from points where K = 1.5"))
        .containsExactly(new double[] {0.5, 0.5, 1}, within(1e-6));
    assertThat(result.number("select x_max from points where K = 3"))
        .isCloseTo(2.2686560449, within(1e-6));
  }

  @Test
  void lotkaVolterraSettlesWhereAllGrowthRatesVanish() {
    assertThat(
            config("lotka-volterra-n")
                .numbers(
                    """
                    select max(abs(1 - x_1_final + B_1_2*x_2_final - 0.2*x_3_final)),
                           max(abs(0.8 - 0.2*x_1_final - x_2_final - 0.3*x_3_final)),
                           max(abs(0.6 - 0.1*x_1_final - 0.2*x_2_final - x_3_final))
                    from points where B_1_2 > -1
                    """))
        .containsExactly(new double[3], within(1e-7));
  }

  @Test
  void lotkaVolterraTakesItsSizeFromTheStudy() {
    Product result =
        run(
            "{model: lotka-volterra-n, set: {a: [1, -0.5], B: [[-1, -1], [1, 0]]}, analysis: {kind:"
                + " integrate, t_end: 200}}");
    assertThat(result.numbers("select columns('x_.*') from points"))
        .containsExactly(new double[] {0.5, 0.5}, within(1e-7));
  }
}
