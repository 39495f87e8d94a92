package org.ecosweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ecosweep.internal.cli.Product;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyTest {
  @TempDir Path scratch;

  @Test
  void runsTheScanAndReadsItBack() throws Exception {
    Study study = Study.load(Product.ROOT.resolve("configs/budworm-loop.yaml")).threads(1);
    study.set("alpha0", 6).run(scratch);
    assertThatThrownBy(() -> study.run(scratch)).isInstanceOf(StudyException.class);
    study.overwrite().run(scratch);

    Result result = Result.open(scratch);
    List<Map<String, Object>> rows = new ArrayList<>();
    result.forEachRow("points", rows::add);
    assertThat(result.isComplete()).isTrue();
    assertThat(result.counts()).isEqualTo(Map.of("ok", 1L));
    assertThat(result.tables()).containsExactly("points", "steps");
    assertThat(rows).hasSize(1);
    assertThat((Double) rows.get(0).get("U_low")).isCloseTo(2.025, within(1e-8));
    assertThatThrownBy(() -> result.forEachRow("step", rows::add))
        .isInstanceOf(StudyException.class)
        .hasMessageContaining("did you mean steps");
  }

  @Test
  void badInputIsAnExceptionWithThePlace() {
    assertThatThrownBy(() -> Study.parse("\nmodel: budwrom"))
        .isInstanceOf(StudyException.class)
        .hasMessageContaining("study:2")
        .hasMessageContaining("did you mean budworm");
  }
}
