package org.ecosweep.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Whole runs of {@code bin/ecosweep}, from the start of the JVM to the last file's commit. */
final class Processes {
  private static final Path OUT = Path.of("bench", "target", "result");

  /** With this many values on each axis, W2 keeps two threads busy for over 20 seconds. */
  private static final int LONG_SIDE = 2500;

  private Processes() {}

  static void w2() {
    double points = (double) LONG_SIDE * LONG_SIDE;
    double kernelPoints = CommonsMathBenchmark.SIDE * CommonsMathBenchmark.SIDE;
    Path study = w2(LONG_SIDE);
    double[] seconds =
        new Race()
            .rounds(2)
            .enter(
                "the kernel alone, on a sample",
                () -> Jmh.kernel("w2").seconds() * points / kernelPoints)
            .enter("whole process, 1 thread", () -> seconds(study, 1))
            .enter("whole process, 2 threads", () -> seconds(study, 2))
            .run(
                String.format(
                    Locale.ROOT, "W2 on %,.0f points, to Parquet, in a 256 MB heap", points),
                1,
                "s");
    System.out.printf(
        Locale.ROOT,
        "  One thread reaches %.0f%% of the kernel's rate, and two %.0f%%; two give %.2f times"
            + " one.%n",
        100 * seconds[0] / seconds[1],
        50 * seconds[0] / seconds[2],
        seconds[1] / seconds[2]);
  }

  static void small() {
    Path study = w2(10);
    new Race().enter("whole process", () -> seconds(study, 2)).run("W2 on 100 points", 1, "s");
  }

  private static Path w2(int side) {
    try {
      return Files.writeString(
          OUT.resolveSibling("w2-" + side + ".yaml"),
          Files.readString(Sweep.path("w2"))
              .replace("points: " + CommonsMathBenchmark.SIDE, "points: " + side));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static double seconds(Path study, int threads) {
    List<String> command =
        List.of(
            "bin/ecosweep",
            "run",
            study.toString(),
            "--out",
            OUT + "-" + study.getFileName(),
            "--overwrite",
            "--threads",
            Integer.toString(threads));
    long start = System.nanoTime();
    if (Command.run(Map.of("ECOSWEEP_JAVA_OPTS", "-Xmx256m"), command).isEmpty()) {
      throw new IllegalStateException("this failed: " + String.join(" ", command));
    }
    return (System.nanoTime() - start) / 1e9;
  }
}
