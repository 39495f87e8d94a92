package org.ecosweep.internal.run;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.ecosweep.internal.results.Destination;
import org.ecosweep.internal.results.Manifest;
import org.ecosweep.internal.results.Range;
import org.ecosweep.internal.results.ResultFolder;
import org.ecosweep.internal.results.Summary;
import org.ecosweep.internal.storage.Store;

/** Brings a result folder up to date with a plan. */
public final class Run {
  /** A trial's estimate of the size may be this much too high. */
  private static final double SIZE_DOUBT = 1.1;

  private final Plan plan;
  private final Workforce workforce;
  private final Progress progress;

  public Run(Plan plan, Workforce workforce, Progress progress) {
    this.plan = plan;
    this.workforce = workforce;
    this.progress = progress;
  }

  /**
   * Computes the shard's points that the folder lacks.
   *
   * @throws InterruptedException after committing what was done
   */
  public ResultFolder into(Store store, Shard shard, boolean overwrite)
      throws IOException, InterruptedException {
    Range share = shard.of(plan.points());
    Manifest fresh = plan.manifest();
    try (Destination destination = new Destination(store, fresh, share, overwrite)) {
      checkRoom(store, destination, share.size() - destination.pointsThere());
      destination.claim();
      List<Range> parts = destination.parts();
      List<Range> intact = workforce.intact(destination.folder(), parts);
      List<Range> missing = share.without(intact);
      if (!missing.isEmpty()) {
        destination.reopen();
      }
      destination.keepOnly(intact);
      if (intact.size() < parts.size()) {
        progress.damaged(parts.size() - intact.size());
      }
      long there = share.size() - Range.total(missing);
      progress.started(there, share.size());
      Manifest manifest = destination.folder().manifest();
      if (!missing.isEmpty()) {
        try {
          manifest = work(destination, fresh, missing, there);
        } finally {
          progress.ended();
        }
      }
      return finish(destination, manifest);
    }
  }

  /** Most studies fit even with no compression, and need no trial. */
  private void checkRoom(Store store, Destination destination, long points)
      throws IOException, InterruptedException {
    double free = (double) store.freeBytes();
    if ((double) points * plan.mostBytesPerPoint() <= free) {
      return;
    }
    free += (double) destination.bytesReplaced();
    double needed = Trial.of(plan).bytesPerPoint() * points;
    if (needed > SIZE_DOUBT * free) {
      throw ResultFolder.place(store)
          .error(
              Units.counted(points, "point")
                  + " would take about "
                  + Units.size(needed)
                  + ", and only "
                  + Units.size(free)
                  + " are free",
              "make room, choose another disk with --out, or record less");
    }
  }

  private Manifest work(Destination destination, Manifest fresh, List<Range> missing, long there)
      throws IOException, InterruptedException {
    long start = System.nanoTime();
    Workforce.Report report;
    try {
      report = workforce.work(destination, missing, done -> progress.advanced(there + done));
    } catch (IOException e) {
      throw new IOException(
          "cannot write to "
              + destination.folder().store().locate("")
              + ": "
              + String.valueOf(e.getMessage()).lines().findFirst().orElse("")
              + "\n"
              + "  what is committed is kept; once that is mended, the same command goes on from"
              + " there",
          e);
    }
    // An attempt that was killed, and then made again elsewhere, leaves its unfinished files.
    destination.keepOnly(destination.parts());
    if (!destination.missing().isEmpty()) {
      throw new IOException(
          "some parts that were written are not in "
              + destination.folder().store().locate("")
              + "\n  all machines must see the same folder, and nothing else may change it");
    }
    return fresh
        .with("backend", report.simd() ? "simd" : "scalar")
        .with("backend_detail", report.detail())
        .with(
            "last_run",
            new TreeMap<>(
                Map.of(
                    "points",
                    Range.total(missing),
                    "threads",
                    report.threads(),
                    "seconds",
                    Math.round((System.nanoTime() - start) / 1e6) / 1e3)));
  }

  /** Whichever shard ends last finds every point there. */
  private ResultFolder finish(Destination destination, Manifest manifest) throws IOException {
    ResultFolder folder = destination.folder();
    if (!manifest.get("complete").equals(true)
        && Range.total(folder.committed()) == plan.points()) {
      Summary summary = new Summary(folder);
      destination.write(
          manifest
              .with("complete", true)
              .with("counts", summary.statusCounts())
              .with("warnings", summary.notes()));
    }
    return destination.folder();
  }
}
