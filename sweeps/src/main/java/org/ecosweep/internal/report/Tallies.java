package org.ecosweep.internal.report;

import java.util.Map;
import java.util.stream.Collectors;
import org.ecosweep.internal.results.Summary;
import org.ecosweep.internal.run.Units;

/** Says what a column holds. */
public final class Tallies {
  private static final int MOST_WORDS = 8;

  private Tallies() {}

  public static String describe(Summary.Tally tally, long points) {
    if (tally.nulls() == points) {
      return "null";
    }
    String nulls = tally.nulls() == 0 ? "" : " (" + Units.count(tally.nulls()) + " null)";
    if (tally.counts().isEmpty()) {
      return Units.number(tally.least())
          + (tally.least() < tally.greatest() ? " to " + Units.number(tally.greatest()) : "")
          + nulls;
    }
    return tally.counts().entrySet().stream()
            .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
            .limit(MOST_WORDS)
            .map(
                word ->
                    (word.getKey().isEmpty() ? "(none)" : word.getKey())
                        + (points == 1 ? "" : " " + Units.count(word.getValue())))
            .collect(
                Collectors.joining("; ", "", tally.counts().size() > MOST_WORDS ? "; ..." : ""))
        + nulls;
  }
}
