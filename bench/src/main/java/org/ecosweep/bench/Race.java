package org.ecosweep.bench;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleSupplier;

/**
 * Times rivals in turns, and keeps each one's best round, since other load only ever slows them.
 */
final class Race {
  private int rounds = 3;

  private final Map<String, DoubleSupplier> rivals = new LinkedHashMap<>();

  /** The first to enter is the one that the others are compared with. */
  Race enter(String name, DoubleSupplier seconds) {
    rivals.put(name, seconds);
    return this;
  }

  Race rounds(int count) {
    rounds = count;
    return this;
  }

  /** Prints the times, multiplied by the factor, and returns them in seconds. */
  double[] run(String title, double factor, String unit) {
    System.out.println("\n" + title);
    List<String> names = List.copyOf(rivals.keySet());
    List<DoubleSupplier> timers = List.copyOf(rivals.values());
    double[] best = new double[names.size()];
    Arrays.fill(best, Double.POSITIVE_INFINITY);
    for (int round = 0; round < rounds; round++) {
      Arrays.setAll(best, i -> Math.min(best[i], timers.get(i).getAsDouble()));
    }
    for (int i = 0; i < best.length; i++) {
      String ratio =
          i == 0 ? "" : String.format(Locale.ROOT, "  %.2f times the first", best[i] / best[0]);
      System.out.printf(
          Locale.ROOT, "  %-52s %9.2f %s%s%n", names.get(i), best[i] * factor, unit, ratio);
    }
    return best;
  }
}
