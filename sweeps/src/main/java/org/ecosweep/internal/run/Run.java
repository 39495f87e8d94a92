package org.ecosweep.internal.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.ecosweep.internal.model.Place;
import org.ecosweep.internal.results.Destination;
import org.ecosweep.internal.results.Manifest;
import org.ecosweep.internal.results.Range;
import org.ecosweep.internal.results.ResultFolder;
import org.ecosweep.internal.results.Summary;
import org.jspecify.annotations.Nullable;

/** Runs a plan on this machine's threads. */
public final class Run {
  /** Compiling SIMD code takes about this long; a shorter run is over sooner without it. */
  private static final double WORTH_WARMING_SECONDS = 1;

  private static final long TICK_MILLIS = 50;

  /** Heap for one thread's batch and blocks, and for its row group of each table. */
  private static final long BYTES_A_THREAD = 32L << 20;

  private static final long BYTES_A_TABLE = 20L << 20;

  private final Plan plan;
  private final AtomicLong done = new AtomicLong();
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private volatile boolean over;
  private boolean warmed;

  private Run(Plan plan) {
    this.plan = plan;
  }

  /**
   * Computes the points that the folder lacks.
   *
   * @throws InterruptedException after committing what was done
   */
  public static ResultFolder execute(
      Plan plan, Path out, int threads, boolean overwrite, Progress progress)
      throws IOException, InterruptedException {
    Manifest fresh = plan.manifest();
    try (Destination destination = Destination.claim(out, fresh, overwrite)) {
      ResultFolder folder = destination.folder();
      List<Range> missing = new Range(0, plan.points()).without(folder.committed());
      if (missing.isEmpty() && folder.manifest().get("complete").equals(true)) {
        progress.started(plan.points(), plan.points());
        return folder;
      }
      if (!folder.manifest().get("numerics").equals(fresh.get("numerics"))) {
        throw new Place(out.toString(), 0)
            .error(
                "this result was begun by a version of ecosweep that rounds differently",
                "finish it with that version, or start again with --overwrite");
      }
      destination.write(fresh);
      long start = System.nanoTime();
      Run run = new Run(plan);
      long left = missing.stream().mapToLong(Range::size).sum();
      int workers = run.workers(threads, left);
      run.work(folder, missing, left, workers, progress);
      Manifest finished =
          fresh
              .with("complete", true)
              .with("counts", new Summary(folder).statusCounts())
              .with("warnings", plan.notes().lines())
              .with("explained", plan.notes().explained())
              .with("backend", plan.vectorBits() > 0 ? "simd" : "scalar")
              .with("backend_detail", run.backendDetail())
              .with(
                  "last_run",
                  new TreeMap<>(
                      Map.of(
                          "points",
                          left,
                          "threads",
                          workers,
                          "seconds",
                          Math.round((System.nanoTime() - start) / 1e6) / 1e3)));
      destination.write(finished);
      return new ResultFolder(out, finished);
    }
  }

  private int workers(int threads, long points) {
    long bytesEach =
        BYTES_A_THREAD
            + BYTES_A_TABLE * plan.tables().size()
            + plan.analysis().bytesPerWorker() * 5 / 4;
    return (int)
        Math.max(
            1, Math.min(Math.min(threads, points), Runtime.getRuntime().maxMemory() / bytesEach));
  }

  private String backendDetail() {
    if (plan.vectorBits() > 0) {
      return plan.vectorBits() + "-bit vectors";
    }
    if (!plan.backend().reason().isEmpty()) {
      return plan.backend().reason();
    }
    return warmed
        ? "the run ended before all SIMD code was compiled"
        : "too short a run to gain from SIMD";
  }

  private void work(
      ResultFolder folder, List<Range> missing, long left, int workers, Progress progress)
      throws IOException, InterruptedException {
    Dispatcher dispatcher = new Dispatcher(missing, workers, plan.analysis().pointsInFlight());
    CountDownLatch finished = new CountDownLatch(workers);
    List<Thread> threads = new ArrayList<>();
    for (int worker = 0; worker < workers; worker++) {
      Shift shift = new Shift(plan, dispatcher, worker, done);
      threads.add(new Thread(() -> serve(shift, folder, finished), "ecosweep-worker-" + worker));
    }
    progress.started(plan.points() - left, plan.points());
    threads.forEach(Thread::start);
    try {
      watch(finished, left, progress);
    } finally {
      over = true;
      dispatcher.close();
      threads.forEach(Thread::interrupt);
      finished.await();
      progress.ended();
    }
    Throwable cause = failure.get();
    if (cause instanceof IOException io) {
      throw io;
    } else if (cause instanceof Error error) {
      throw error;
    } else if (cause != null) {
      throw (RuntimeException) cause;
    }
  }

  private void serve(Shift shift, ResultFolder folder, CountDownLatch finished) {
    try {
      shift.work(folder);
    } catch (IOException | RuntimeException | Error e) {
      failure.compareAndSet(null, e);
    } finally {
      finished.countDown();
    }
  }

  private void watch(CountDownLatch finished, long left, Progress progress)
      throws InterruptedException {
    long start = System.nanoTime();
    while (!finished.await(TICK_MILLIS, TimeUnit.MILLISECONDS) && failure.get() == null) {
      long computed = done.get();
      double seconds = (System.nanoTime() - start) / 1e9;
      // The count runs ahead of points that are far slower than the rest.
      boolean longToGo =
          seconds > WORTH_WARMING_SECONDS
              || (seconds > 0.25 && seconds * (left - computed) > WORTH_WARMING_SECONDS * computed);
      if (!warmed && (longToGo || plan.backend().eager())) {
        warmed = true;
        plan.warmUp(() -> !over);
      }
      progress.advanced(plan.points() - left + computed);
    }
    progress.advanced(plan.points() - left + done.get());
  }
}
