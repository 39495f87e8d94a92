package org.ecosweep.internal.run;

import java.io.IOException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.ecosweep.internal.analysis.Analysis;
import org.ecosweep.internal.analysis.Batch;
import org.ecosweep.internal.analysis.PointFeed;
import org.ecosweep.internal.results.PartWriter;
import org.ecosweep.internal.results.Range;
import org.ecosweep.internal.results.ResultFolder;

/** What one thread does in a run: compute a batch, add it to its part, and commit now and then. */
final class Shift implements PointFeed {
  /** Lanes idle while a batch's last points finish, so a batch is long against one point. */
  private static final long BATCH_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

  private static final int BLOCKS_A_BATCH = 16;

  /** Bounds the work that a kill loses. */
  private static final long PART_NANOS = TimeUnit.SECONDS.toNanos(20);

  private static final long PART_BYTES = 512L << 20;

  private final Plan plan;
  private final Dispatcher dispatcher;
  private final int worker;
  private final AtomicLong done;
  private long batchStart;
  private long first;
  private long next;
  private long claimed;
  private boolean exhausted;
  private long reported;

  Shift(Plan plan, Dispatcher dispatcher, int worker, AtomicLong done) {
    this.plan = plan;
    this.dispatcher = dispatcher;
    this.worker = worker;
    this.done = done;
  }

  /** An interrupt drops the batch in hand and commits the ones before it. */
  void work(ResultFolder folder) throws IOException {
    Analysis.Worker analysis = plan.analysis().newWorker();
    Batch batch = plan.newBatch();
    try (PartWriter parts = new PartWriter(folder)) {
      long partStart = System.nanoTime();
      while (compute(analysis, batch)) {
        if (next > first) {
          parts.append(batch.tables(), new Range(first, next));
        }
        if (System.nanoTime() - partStart > PART_NANOS || parts.size() > PART_BYTES) {
          parts.commit();
          partStart = System.nanoTime();
        }
      }
      parts.commit();
    }
  }

  private boolean compute(Analysis.Worker analysis, Batch batch) {
    try {
      if (!dispatcher.supply(worker)) {
        return false;
      }
      batch.clear();
      batchStart = System.nanoTime();
      first = next = claimed = reported = 0;
      exhausted = false;
      analysis.compute(this, batch);
      report(next - first);
      return true;
    } catch (InterruptedException | CancellationException e) {
      return false;
    }
  }

  @Override
  public long next() {
    return next < claimed || claimMore() ? next++ : -1;
  }

  private boolean claimMore() {
    long taken = next - first;
    long elapsed = System.nanoTime() - batchStart;
    boolean longEnough =
        elapsed > PART_NANOS / 4
            || (elapsed > BATCH_NANOS
                && taken >= (long) BLOCKS_A_BATCH * plan.analysis().pointsInFlight());
    if (exhausted || longEnough) {
      exhausted = true;
      return false;
    }
    report(Math.max(0, taken - plan.analysis().pointsInFlight()));
    Range range = dispatcher.claim(worker, plan.mostPointsInBatch() - taken);
    exhausted = range.size() == 0;
    if (!exhausted) {
      first = taken == 0 ? range.first() : first;
      next = range.first();
      claimed = range.end();
    }
    return !exhausted;
  }

  private void report(long finished) {
    done.addAndGet(finished - reported);
    reported = finished;
  }
}
