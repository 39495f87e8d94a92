package org.ecosweep.bench;

import java.util.Map;

/** Maps and jump processes, beside plain Java loops. */
final class Steps {
  private Steps() {}

  static void maps() {
    double perStep = 1e9 / (LoopBenchmark.POINTS * LoopBenchmark.STEPS);
    race("ricker").run("Ricker's map, a step", perStep, "ns");
    race("quadratic").run("The logistic map, a step", perStep, "ns");
  }

  static void jumps() {
    race("epidemics")
        .run("An SIS epidemic from one case, a replicate", 1e6 / LoopBenchmark.REPLICATES, "us");
  }

  private static Race race(String study) {
    return new Race()
        .enter("ecosweep", () -> Jmh.kernel(study).seconds())
        .enter("a Java loop", () -> Jmh.measure(LoopBenchmark.class, study, Map.of()).seconds());
  }
}
