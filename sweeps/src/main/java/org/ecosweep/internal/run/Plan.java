package org.ecosweep.internal.run;

import static java.util.Objects.requireNonNull;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.ecosweep.internal.analysis.Analysis;
import org.ecosweep.internal.analysis.Batch;
import org.ecosweep.internal.analysis.Setup;
import org.ecosweep.internal.analysis.hysteresis.Hysteresis;
import org.ecosweep.internal.analysis.integrate.Integrate;
import org.ecosweep.internal.kernel.Backend;
import org.ecosweep.internal.kernel.Kernel;
import org.ecosweep.internal.results.Json;
import org.ecosweep.internal.results.Manifest;
import org.ecosweep.internal.results.Table;
import org.ecosweep.internal.study.StudyFile;

/**
 * A study that is checked and compiled. Nothing has been written yet.
 *
 * @param tables with all their columns
 */
public record Plan(
    StudyFile study,
    Backend backend,
    Analysis analysis,
    List<Table> tables,
    List<String> warnings) {
  private static final Map<String, Function<Setup, Analysis>> KINDS =
      new TreeMap<>(
          Map.of(
              "integrate", Integrate::new,
              "hysteresis", Hysteresis::new));

  /** Goes up with any change to the bits that a study gives, so that no result mixes two kinds. */
  private static final int NUMERICS = 1;

  /** Values that one thread holds for its points in flight. */
  private static final int VALUES_A_BATCH = 1 << 20;

  public static Plan of(StudyFile study, Backend backend) {
    StudyFile.Checked checked = study.check();
    List<String> kinds = List.copyOf(KINDS.keySet());
    String kind =
        checked.analysis().require("kind", "add one of: " + String.join(", ", kinds)).choice(kinds);
    Analysis analysis =
        requireNonNull(KINDS.get(kind))
            .apply(
                new Setup(
                    checked.analysis(),
                    checked.model(),
                    checked.grid(),
                    checked.solver(),
                    backend));
    List<String> warnings = new ArrayList<>(checked.warnings());
    List<Table> tables =
        analysis.tables().stream()
            .map(table -> table.completed(analysis.design().names(), warnings::add))
            .toList();
    return new Plan(study, backend, analysis, tables, warnings);
  }

  public long points() {
    return analysis.design().size();
  }

  public Batch newBatch() {
    return new Batch(analysis.design(), tables);
  }

  int mostPointsInBatch() {
    return (int)
        Math.max(
            1, VALUES_A_BATCH / (analysis.valuesPerPoint() + 2L * tables.get(0).columns().size()));
  }

  /** Moves the kernels to SIMD code in the background, for as long as that is wanted. */
  Thread warmUp(BooleanSupplier stillWanted) {
    Thread thread =
        new Thread(
            () -> analysis.kernels().forEach(kernel -> kernel.warmUp(stillWanted)),
            "ecosweep-warm-up");
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  /** The bits of a vector if all kernels now run on SIMD code, and else 0. */
  public int vectorBits() {
    return analysis.kernels().stream().mapToInt(Kernel::vectorBits).min().orElse(0);
  }

  Manifest manifest() {
    try {
      byte[] digest =
          MessageDigest.getInstance("SHA-256")
              .digest(Json.compact(study.essence()).getBytes(StandardCharsets.UTF_8));
      return Manifest.of(
              study.name(),
              study.root().plain(),
              HexFormat.of().formatHex(digest),
              points(),
              tables)
          .with("numerics", NUMERICS);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
