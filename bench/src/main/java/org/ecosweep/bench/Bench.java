package org.ecosweep.bench;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Runs the named benchmarks, or all of them, from the root of the checkout. */
public final class Bench {
  private Bench() {}

  public static void main(String[] names) {
    Map<String, Runnable> benchmarks = new LinkedHashMap<>();
    benchmarks.put("w1", Kernels::w1);

    benchmarks.put("cliff", Kernels::cliff);
    benchmarks.put("stiff", Analyses::stiff);
    benchmarks.put("regime", Analyses::regime);
    benchmarks.put("stencil", Grids::stencil);
    benchmarks.put("scaling", Grids::scaling);
    benchmarks.put("front", Grids::front);
    benchmarks.put("diagrams", Diagrams::run);
    benchmarks.put("maps", Steps::maps);
    benchmarks.put("jumps", Steps::jumps);
    benchmarks.put("delays", Steps::delays);
    benchmarks.put("parquet", Kernels::parquet);
    benchmarks.put("report", Processes::report);
    benchmarks.put("process", Processes::w2);
    benchmarks.put("scale", Processes::scale);
    benchmarks.put("spark", Processes::spark);
    if (!benchmarks.keySet().containsAll(List.of(names))) {
      System.err.println("The benchmarks are: " + String.join(" ", benchmarks.keySet()));
      System.exit(2);
    }
    System.out.println(
        "Java " + Runtime.version() + ", " + Runtime.getRuntime().availableProcessors() + " cores");
    benchmarks.forEach(
        (name, benchmark) -> {
          if (names.length == 0 || List.of(names).contains(name)) {
            benchmark.run();
          }
        });
  }
}
