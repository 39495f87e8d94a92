package org.ecosweep.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

/** The catalogue's epidemics, against closed forms and SciPy's DOP853. */
class EpidemicsTest extends InScratch {
  @Test
  void sirPeakComesFromTheDenseOutput() {
    Product result = config("sir");
    assertThat(
            result.numbers("select I_max, I_t_max, S_final from points where R0 = 2.5 and w0 = 0"))
        .containsExactly(new double[] {0.2338839074, 4.8723735591, 0.1072085721}, within(1e-7));
    assertThat(result.numbers("select max(I_max), max(I_t_max) from points where w0 >= 1 - 1/R0"))
        .containsExactly(0.001, 0);
    assertThat(
            result.number(
                "select max(abs(I_max - (1 - w0 - (1 + ln(R0*(0.999 - w0)))/R0))) from points where"
                    + " R0*(0.999 - w0) > 1"))
        .isLessThan(1e-7);
  }
}
