package org.ecosweep.internal.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ecosweep.Result;
import org.ecosweep.internal.cli.InScratch;
import org.ecosweep.internal.cli.Product;
import org.junit.jupiter.api.Test;

/**
 * The folder among the resources was written before parts had checksums, and lacks its second half.
 */
class EarlierResultsTest extends InScratch {
  @Test
  void aResultOfFormatOneOpensAndGoesOn() throws Exception {
    Path kept = Product.ROOT.resolve("sweeps/src/test/resources/format-1");
    Path folder = scratch.resolve("result");
    try (Stream<Path> files = Files.walk(kept)) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(kept.relativize(file).toString()));
      }
    }
    List<Double> values = new ArrayList<>();
    Result.open(folder).forEachRow("samples", row -> values.add((Double) row.get("N")));
    assertThat(values).hasSize(6);
    assertThat(values.get(5)).isCloseTo(10 / (1 + 9 * Math.exp(-4)), within(1e-6));

    Product finished =
        Product.command(
                folder, "run", folder.resolve("study.yaml").toString(), "--out", folder.toString())
            .succeeded();

    assertThat(finished.err()).contains("Resuming: 2 of 4").doesNotContain("damaged");
    assertThat(finished.everything())
        .as("all in the method that it was begun with")
        .isEqualTo(
            run(Files.readString(folder.resolve("study.yaml")), "--set", "solver.method=rk45")
                .everything());
  }
}
