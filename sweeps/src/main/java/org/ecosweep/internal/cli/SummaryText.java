package org.ecosweep.internal.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.ecosweep.internal.analysis.Notes;
import org.ecosweep.internal.ode.Status;
import org.ecosweep.internal.results.Json;
import org.ecosweep.internal.results.Manifest;
import org.ecosweep.internal.results.ResultFolder;
import org.ecosweep.internal.results.Summary;
import org.ecosweep.internal.results.Table;
import org.ecosweep.internal.run.Units;

/** Says what a result holds and how to load it. */
final class SummaryText {
  private static final int MOST_COLUMNS = 40;
  private static final int MOST_WORDS = 8;

  private static final Map<String, String> ADVICE =
      Map.of(
          Status.DIVERGED.label(), "diverged: a state grew without bound",
          Status.INVALID.label(),
              "left a function's domain, as with the root of a negative number or a division by"
                  + " zero",
          Status.GAVE_UP.label(),
              "ran out of steps: raise solver.max_steps, or look for a state that slides along a"
                  + " threshold or never settles");

  private SummaryText() {}

  static void print(ResultFolder result, Summary summary, PrintWriter out) {
    Manifest manifest = result.manifest();
    out.println(
        manifest.get("name")
            + ": "
            + manifest.get("study", "analysis", "kind")
            + ", "
            + extent(manifest, summary));
    List<List<String>> lines = new ArrayList<>();
    for (Summary.Tally tally :
        summary.tallies().subList(1, Math.min(summary.tallies().size(), MOST_COLUMNS + 1))) {
      lines.add(List.of(tally.column().name(), describe(tally, summary.points())));
    }
    if (summary.tallies().size() > MOST_COLUMNS + 1) {
      lines.add(
          List.of(
              "...", Units.counted(summary.tallies().size() - MOST_COLUMNS - 1, "more column")));
    }
    Aligned.print(summary.points() == 0 ? List.of() : lines, "  ", out);

    out.println();
    out.println("Load it:");
    List<List<String>> loading = new ArrayList<>();
    for (List<String> reader :
        List.of(List.of("pandas", "pd.read_parquet"), List.of("Spark", "spark.read.parquet"))) {
      for (Table table : manifest.tables()) {
        // A JSON string is a string in Python and Scala too.
        String call =
            table.name()
                + " = "
                + reader.get(1)
                + "("
                + Json.compact(result.store().locate(table.name()))
                + ")";
        loading.add(List.of(table.name().equals(Table.POINTS) ? reader.get(0) : "", call));
      }
    }
    Aligned.print(loading, "  ", out);
  }

  private static String extent(Manifest manifest, Summary summary) {
    String points = Units.counted(manifest.points(), "point");
    if (!summary.isComplete()) {
      return "INCOMPLETE, "
          + Units.count(summary.points())
          + " of "
          + points
          + "; run the study again to finish it";
    }
    if (!(manifest.get("last_run", "seconds") instanceof Number seconds)
        || !(manifest.get("last_run", "threads") instanceof Number threads)
        || !(manifest.get("last_run", "points") instanceof Number computed)) {
      return points;
    }
    return points
        + (computed.longValue() < manifest.points()
            ? ", the last " + Units.count(computed.longValue())
            : "")
        + " in "
        + Units.duration(seconds.doubleValue())
        + " on "
        + Units.counted(threads.longValue(), "thread")
        + " ("
        + manifest.get("backend")
        + ": "
        + manifest.get("backend_detail")
        + ")";
  }

  private static String describe(Summary.Tally tally, long points) {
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

  /** Warns of failed points, and of what the analysis noticed. */
  static void advise(Manifest manifest, Summary summary, PrintWriter err) {
    List<?> warnings = manifest.get("warnings") instanceof List<?> listed ? listed : List.of();
    warnings.forEach(warning -> err.println("warning: " + warning));
    summary
        .statusCounts()
        .forEach(
            (status, count) -> {
              if (ADVICE.containsKey(status)
                  && warnings.stream()
                      .noneMatch(warning -> warning.toString().contains(Notes.because(status)))) {
                err.println("warning: " + Units.counted(count, "point") + " " + ADVICE.get(status));
              }
            });
  }
}
