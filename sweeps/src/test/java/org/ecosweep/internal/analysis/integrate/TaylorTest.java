package org.ecosweep.internal.analysis.integrate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.ecosweep.internal.cli.InScratch;
import org.ecosweep.internal.cli.Product;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code auto} on smooth models, where it expands the solution in a series. */
class TaylorTest extends InScratch {
  private static double steps(Product result) {
    return result.number("select sum(steps) from points");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x*(1 - x)          | 0.1 | 1/(1 + 9*exp(-t))
          1/x                | 1   | sqrt(1 + 2*t)
          -x*log(x)          | 3   | pow(3, exp(-t))
          sin(x)             | 1   | 2*atan(tan(0.5)*exp(t))
          x*cos(3*t)         | 1   | exp(sin(3*t)/3)
          if(t < 2, x, -x*x) | 1   | if(t < 2, exp(t), 1/(exp(-2) + t - 2))
          """)
  void eachRecurrenceGivesItsClosedFormInFewSteps(String rate, String start, String exact) {
    String study =
        model("", "x: " + start, "x' = " + rate)
            + "analysis: {kind: integrate, t_end: 6, sample_every: 0.07}\n"
            + "solver: {rtol: 1e-11, atol: 1e-13}";
    Product series = run(study);
    assertThat(series.number("select max(abs(x - (" + exact + "))) from samples"))
        .isLessThan(1e-10);
    assertThat(steps(series)).isLessThan(steps(run(study, "--set", "solver.method=rk45")) / 2.5);
  }

  @Test
  void termsThatAllVanishDoNotHideWhatComes() {
    Product result =
        run(
            model("", "x: 0, y: 0", "x' = (t^8)^3; y' = 1/(1 + (100*(t - 0.7))^2)")
                + "analysis: {kind: integrate, t_end: 1.5, record: [final, mean]}");
    assertThat(result.number("select x_final from points"))
        .isCloseTo(Math.pow(1.5, 25) / 25, withinPercentage(1e-6));
    assertThat(result.number("select y_final from points"))
        .isCloseTo((Math.atan(80) + Math.atan(70)) / 100, within(1e-8));
    assertThat(result.number("select x_mean from points"))
        .isCloseTo(Math.pow(1.5, 25) / 25 / 26, withinPercentage(1e-5));
  }

  /** A series would see nothing of this from its flat part. */
  @Test
  void aBumpInAStateIsNotSteppedOver() {
    Product result =
        run(
            model("", "x: 0, y: 0", "x' = exp(-50*(y - 1)^2); y' = 1")
                + "analysis: {kind: integrate, t_end: 8}");
    assertThat(result.number("select x_final from points"))
        .isCloseTo(Math.sqrt(Math.PI / 50), within(1e-7));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-40, 1e40})
  void theUnitOfTimeDoesNotMatter(double unit) {
    assertThat(
            run(model("u: " + unit, "x: 0.1", "x' = x*(1 - x)/u")
                    + "analysis: {kind: integrate, t_end: "
                    + 3 * unit
                    + "}")
                .number("select x_final from points"))
        .isCloseTo(1 / (1 + 9 * Math.exp(-3)), within(1e-8));
  }

  /** Its rows are long sums, which run in a loop of their own. */
  @Test
  void aDenseMatrixGivesTheSameBitsInVectorsAndWhenAnEntryIsSwept() {
    String study =
        model(
                "B: {size: [14, 14], rule: 'if(i == j, -1, 0) + 0.1'}",
                "x: {size: 14, rule: i}",
                "x[i]' = sum(j, B[i,j]*x[j])")
            + "analysis: {kind: integrate, t_end: 1}\n";
    String query = "select columns('x_.*_final') from points";
    Product plain = run(study + "set: {B_3_7: 0.1}", "--backend", "scalar");
    assertThat(plain.number("select x_14_final from points"))
        .isCloseTo(7.5 * Math.exp(0.4) + 6.5 * Math.exp(-1), within(1e-8));
    assertThat(
            run(study + "sweep: {B_3_7: [0.1, 0.2, 0.3]}", "--backend", "simd", "--threads", "1")
                .rows(query + " where point = 0"))
        .isEqualTo(plain.rows(query));
  }
}
